const LETTERS = Array.from({ length: 26 }, (_, index) => String.fromCharCode(65 + index));
const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** Retired codes such as UK and FX share a name with the current one, which is the one that locales keep. */
const CODES = new Set(
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => code !== 'ZZ' && regions.of(code) && new Intl.Locale(`und-${code}`).region === code,
  ),
);
const CODE_BY_NAME = new Map([...CODES].map((code) => [regions.of(code)?.toLowerCase(), code]));

export function countryByName(name: string | null): string | null {
  return name ? (CODE_BY_NAME.get(name.toLowerCase().replace(/^the /, '')) ?? null) : null;
}

/** The ISO 3166 code for a code in any case or an English name. */
export function countryOf(text: string | null): string | null {
  const code = text?.toUpperCase() ?? '';
  if (code === 'UK') return 'GB';
  return CODES.has(code) ? code : countryByName(text);
}
