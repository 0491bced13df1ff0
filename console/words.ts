import { ConnectionError } from '../client/index.js';

/** What the screens call the API's fields, options and steps, where that is not just their name in words. */
const LABELS = new Map([
  ['?column=', 'the column'],
  ['?extract=true', '“Take every address in the text”'],
  ['?extract=all', '“Take every name too”'],
  ['?proxies=', '“Your proxies”'],
]);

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

/** A message of the API, with the screens' words for its fields and options, and without its command lines. */
export function inScreenWords(message: string): string {
  return message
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
