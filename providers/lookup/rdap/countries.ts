const LETTERS = Array.from({ length: 26 }, (_, index) => String.fromCharCode(65 + index));
const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** Retired codes such as UK and FX share a name with the current one, which is the one that locales keep. */
const CODES = new Set(
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => code !== 'ZZ' && regions.of(code) && new Intl.Locale(`und-${code}`).region === code,
  ),
);

/** ISO 3166's own names, and the common or former ones, where they differ from those of `Intl`. */
const OTHER_NAMES = {
  AE: ['UAE'],
  BN: ['Brunei Darussalam'],
  BQ: ['Bonaire, Sint Eustatius and Saba'],
  BR: ['Brasil'],
  CD: ['Democratic Republic of the Congo', 'DR Congo'],
  CG: ['Congo'],
  CH: ['Schweiz', 'Suisse'],
  CI: ['Ivory Coast'],
  CN: ['PR China', 'PRC'],
  CV: ['Cabo Verde'],
  CZ: ['Czech Republic'],
  DE: ['Deutschland'],
  ES: ['España'],
  FK: ['Falkland Islands (Malvinas)'],
  FM: ['Federated States of Micronesia'],
  GB: [
    'UK',
    'Great Britain',
    'England',
    'Scotland',
    'Northern Ireland',
    'United Kingdom of Great Britain and Northern Ireland',
  ],
  HK: ['Hong Kong', 'Hongkong', 'Hong Kong SAR', 'Hong Kong, China', 'HKSAR'],
  IT: ['Italia'],
  KP: ["Democratic People's Republic of Korea"],
  KR: ['Korea', 'Republic of Korea'],
  LA: ["Lao People's Democratic Republic"],
  MK: ['Macedonia', 'The former Yugoslav Republic of Macedonia'],
  MM: ['Myanmar', 'Burma'],
  MO: ['Macao', 'Macau', 'Macao SAR', 'Macau SAR', 'Macao, China', 'Macau, China', 'Macau SAR China'],
  NL: ['Nederland'],
  PS: ['Palestine'],
  RU: ['Russian Federation'],
  SK: ['Slovak Republic'],
  SY: ['Syrian Arab Republic'],
  SZ: ['Swaziland'],
  TL: ['East Timor'],
  TR: ['Turkey', 'Türkiye'],
  TW: ['Republic of China', 'Taiwan, Province of China', 'Taiwan, China', 'Taiwan, ROC'],
  TZ: ['United Republic of Tanzania'],
  US: ['USA', 'United States of America'],
  VA: ['Holy See', 'Holy See (Vatican City State)'],
  VC: ['Saint Vincent and the Grenadines'],
  VN: ['Viet Nam'],
};
const FORM_OF_STATE = /^(republic|islamic|federal|peoples|plurinational|bolivarian|state|kingdom)$/;
const MAX_NAME_WORDS = 8;

function wordsOf(text: string): string[] {
  const plain = text
    .normalize('NFD')
    .replace(/[\p{M}.'’]/gu, '')
    .toLowerCase();
  return (plain.match(/[\p{L}\p{N}]+/gu) ?? [])
    .filter((word) => !['the', 'of', 'and'].includes(word))
    .map((word) => (word === 'st' ? 'saint' : word));
}

/** The order of words is left out, so that "Korea, Republic of" is "Republic of Korea". */
const keyOf = (words: string[]): string => words.toSorted().join(' ');

const CODE_BY_NAME = new Map([
  ...[...CODES].map((code) => [keyOf(wordsOf(regions.of(code) ?? code)), code] as const),
  ...Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    names.map((name) => [keyOf(wordsOf(name)), code] as const),
  ),
]);

function countryByWords(words: string[]): string | null {
  return (
    CODE_BY_NAME.get(keyOf(words)) ??
    CODE_BY_NAME.get(keyOf(words.filter((word) => !FORM_OF_STATE.test(word)))) ??
    null
  );
}

/** The country whose name ends a postal address. A code does not count, since two letters may be a state. */
export function countryOfLabel(label: string): string | null {
  // Some servers escape the line breaks twice.
  const lines = label
    .trim()
    .slice(-200)
    .split(/\n|\\n/);
  const parts = lines.flatMap((line) => line.split(/[,;\d]| - /)).map(wordsOf);
  const words = parts.flat();
  const lastPart = parts.findLast((part) => part.length > 0) ?? [];
  for (let count = Math.min(words.length, MAX_NAME_WORDS); count > 0; count--) {
    // One word must stand by itself, or New Mexico and Rue de France would be countries.
    if (count === 1 && lastPart.length > 1) break;
    const code = countryByWords(words.slice(-count));
    // Beside a city or a postal code, Georgia is more often the American state.
    if (code) return code === 'GE' && !/^\s*georgia$/i.test(lines.at(-1) ?? '') ? null : code;
  }
  return null;
}

/** The ISO 3166 code for a code in any case or an English name. */
export function countryOf(text: string | null): string | null {
  const code = text?.toUpperCase() ?? '';
  return CODES.has(code) ? code : countryByWords(wordsOf(text ?? ''));
}
