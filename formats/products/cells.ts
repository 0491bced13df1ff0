import { quote } from '../../domain/errors.js';
import { meaningsOf, type DecimalMark } from '../file/number.js';
import { parseMoney } from '../../domain/money.js';
import { idFault, MAX_UNITS } from '../../domain/product/product.js';

/** Why a cell cannot be read, worded to follow its heading. Not an `Error`, since a file may hold millions. */
export class CellFault {
  constructor(readonly reason: string) {}
}

/** What spreadsheets and shops put around a number to keep it text: `'007` or `="007"`. */
const unguarded = (text: string): string => text.replace(/^'(?=[-+\d])|^="(.*)"$/, '$1');

/** East Asian keyboards type digits at full width. NFKC on all the text would also make 5² into 52. */
const narrow = (text: string): string => text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));

export function idOf(text: string): string | CellFault {
  const id = unguarded(text.replace(/[\u200b\ufeff]/g, '')).trim();
  if (/^\d[.,]\d+E\+\d+$/.test(id)) {
    return new CellFault(`${quote(id)} has been rounded by a spreadsheet. Format the column as text`);
  }
  const fault = id === '' ? 'is empty' : idFault(id);
  return fault === undefined ? id : new CellFault(fault);
}

/** Parts an amount from the currency sign before or after it. */
export function splitSign(text: string): { number: string; sign: string } {
  const bare = narrow(unguarded(text));
  const [, minus = '', before] = /^(-?)([\p{L}\p{Sc}]{1,4}\.?)/u.exec(bare) ?? [];
  if (before) return { number: minus + bare.slice(minus.length + before.length).trim(), sign: before };
  const after = /[\p{L}\p{Sc}]{1,4}\.?$/u.exec(bare)?.[0] ?? '';
  return { number: bare.slice(0, bare.length - after.length).trim(), sign: after };
}

const LOCAL_SIGNS: Record<string, string[]> = { CHF: ['Fr'], CNY: ['元'], INR: ['Rs'], JPY: ['円'] };
const signKey = (sign: string): string => sign.normalize('NFKC').replace(/\.$/, '').toUpperCase();

function signsOf(currency: string): Set<string> {
  const symbols = (['symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay })
      .formatToParts(1)
      .flatMap(({ type, value }) => (type === 'currency' ? [value, currency.slice(0, 2) + value] : [])),
  );
  return new Set(['', currency, ...symbols, ...(LOCAL_SIGNS[currency] ?? [])].map(signKey));
}

export const isSignOf = (currency: string, sign: string): boolean => signsOf(currency).has(signKey(sign));

function numberOf(text: string, mark: DecimalMark | undefined, shown: string): string | CellFault {
  const [meaning, other] = meaningsOf(text, mark);
  if (meaning === undefined) return new CellFault(`${quote(shown)} is not a number`);
  if (other === undefined) return meaning;
  return new CellFault(
    `${quote(shown)} is ambiguous: ${meaning} or ${other}. Add ?decimal=point or ?decimal=comma`,
  );
}

/** Makes a reader of prices, which gives minor units. */
export function amountReader(currency: string, mark?: DecimalMark): (text: string) => number | CellFault {
  const signs = signsOf(currency);
  return (text) => {
    const { number, sign } = splitSign(text);
    const plain = numberOf(number, mark, text);
    if (plain instanceof CellFault) return plain;
    if (!signs.has(signKey(sign))) return new CellFault(`${quote(text)} is not in ${currency}`);
    const parsed = parseMoney(plain, currency);
    return parsed.ok ? parsed.minor : new CellFault(`${quote(text)} ${parsed.reason}`);
  };
}

/** A count of units, which is below 0 where a shop has sold more than it had. */
export function countOf(text: string, mark?: DecimalMark): number | CellFault {
  const plain = numberOf(narrow(unguarded(text)).replace(/^\((.+)\)$/, '-$1'), mark, text);
  if (plain instanceof CellFault) return plain;
  const units = Number(plain);
  return units < 0 || (Number.isInteger(units) && units <= MAX_UNITS) ? units : notUnits(text);
}

export function unitsOf(text: string, mark?: DecimalMark): number | CellFault {
  const units = countOf(text, mark);
  return typeof units === 'number' && units < 0 ? notUnits(text) : units;
}

function notUnits(text: string): CellFault {
  return new CellFault(`${quote(text)} must be a whole number from 0 to ${MAX_UNITS}`);
}
