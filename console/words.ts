import { ConnectionError } from '../client/index.js';

/** What the screens call the API's fields, options and steps, where that is not just their name in words. */
const LABELS = new Map([
  ['discountedPrice', 'sale price'],
  ['availableStock', 'stock'],
  ['maxStock', 'stock limit'],
  ['paymentUrl', 'payment page'],
  ['paymentMethod', 'payment'],
  ['?stock=replace', '“Replace it”'],
  ['?stock=onHand', '“Replace it, less reserved units”'],
  ['?decimal=point', '“Point”'],
  ['?decimal=comma', '“Comma”'],
  ['?columns=', '“Other headings”'],
  ['?column=', 'the column'],
  ['?extract=true', '“Take every address in the text”'],
  ['?extract=all', '“Take every name too”'],
  ['?proxies=', '“Your proxies”'],
]);

/** An order's activities, by the names that the Temporal Web UI shows for them. */
const STEPS = new Map([
  ['reserveStock', 'Reserve stock'],
  ['openCheckout', 'Open the checkout'],
  ['checkPayment', 'Check whether the customer has paid'],
  ['bookShipment', 'Book the shipment'],
  ['capturePayment', 'Capture the payment'],
]);

/** The fields of the order form, where the API names one by its path. */
const FORM_FIELDS: Partial<Record<string, string>> = {
  email: 'The e-mail address',
  name: 'The recipient',
  line1: 'The street',
};

/** Hints that need more than another word, since a screen has a control where the API has an option. */
const PHRASES: [RegExp, (text: string, ...parts: string[]) => string][] = [
  [/Add (\?stock=\w+ or \?stock=\w+)/, (_, modes) => `Under “Stock of existing products”, choose ${modes}`],
  [/Add (\?decimal=\w+ or \?decimal=\w+)/, (_, marks) => `Under “Decimal mark”, choose ${marks}`],
  [
    /(add|as in) \?columns=(\w+)(:.*)\.$/,
    (_, verb, field, rest) =>
      `${verb === 'add' ? 'enter' : verb} “${labelOf(field)}${rest}” under “Other headings”.`,
  ],
  [
    / Only a column headed discountedPrice can make a product free\./,
    () => ' To make a product free, edit it.',
  ],
  [/ (?:GET|POST|PUT) \/api\/\S+ finds it\./, () => ''],
  [/^(?:newUser|shippingAddress)\.(\w+)/, (_, field) => FORM_FIELDS[field] ?? `The ${labelOf(field)}`],
  [/^since (\(\S+\) must be before) until/, (_, middle) => `“Since” ${middle} “Until”`],
  [/since and until(?= cannot| need)/, () => '“Since” and “Until”'],
  [/ A time in the past has a minus, as in -7d\./, () => ''],
  [/Add that list with: sagather .*/, () => 'Add that list under “Lists”.'],
  [/add the condition (\S+)$/, (_, condition) => `enter “${condition}” under “Keep rows where”.`],
  [/(?<=^The order is )\w+/, (status) => inWords(status).toLowerCase()],
];

/** Quoted text is a user's or a service's own. Of the rest, this finds an option with its flag, or a name in camel case. */
const API_WORD =
  /"[^"]*"|“[^”]*”|(\?\w+=\w*)(?: \(--[\w-]+\))?|(?<![\w./@-])([a-z]+(?:[A-Z][a-z]+)+)(?![\w/@-]|\.\w)/g;
const COMMAND_HINT = / (?:"sagather [^"]*"[^.]*\.|Add one with: sagather .*)/g;

/** `averageRoundtripMs` and `AwaitingPayment` as words. */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A name of the API, such as a field or a step, as the screens call it. */
export const labelOf = (name: string): string => LABELS.get(name) ?? inWords(name).toLowerCase();

/** Names the step that kept failing, and leaves the rest alone, since an order's texts may be a person's own. */
export const withStepLabels = (text: string): string =>
  text.replace(/(?<=The step )\w+(?= kept failing)/, (name) => `“${STEPS.get(name) ?? name}”`);

/** The import's `columns` option, from pairs whose fields have the screens' names, as in `sale price:Aktion`. */
export const mappingOf = (typed: string): string =>
  typed.replace(/(?<=^|,)\s*([a-z]+ [a-z]+)\s*(?=:)/gi, (_, label: string) => {
    const [field] = [...LABELS].find(([, each]) => each === label.toLowerCase()) ?? [];
    return field ?? label.replace(' ', '');
  });

/** A message of the API, with the screens' words for its fields and options, and without its command lines. */
export function inScreenWords(message: string): string {
  return PHRASES.reduce((text, [pattern, reword]) => text.replace(pattern, reword), withStepLabels(message))
    .replace(COMMAND_HINT, '')
    .replace(API_WORD, (text, option?: string, name?: string, at = 0) => {
      const label = option ? (LABELS.get(option) ?? text) : name ? labelOf(name) : text;
      return at === 0 ? label.charAt(0).toUpperCase() + label.slice(1) : label;
    });
}

export function explain(error: unknown): string {
  if (error instanceof ConnectionError) return 'Sagather did not answer. It is safe to try again.';
  return error instanceof Error ? inScreenWords(error.message) : String(error);
}
