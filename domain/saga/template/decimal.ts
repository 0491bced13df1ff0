import { LosslessNumber } from 'lossless-json';
import { Fault } from './errors.js';

// Exact arithmetic. In binary floating point, 19.99 * 100 is 1998.9999999999998.

const MAX_DIGITS = 400;

export type Decimal = number | LosslessNumber;

/** The number `units / 10 ** scale`. */
interface Scaled {
  units: bigint;
  scale: number;
}

export const isDecimal = (value: unknown): value is Decimal =>
  typeof value === 'number' || value instanceof LosslessNumber;

const tenTo = (power: number): bigint => 10n ** BigInt(power);

function scaled(text: string): Scaled {
  const [, whole, fraction = '', exponent = '0'] = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined) throw new Fault('needs a number');
  if (whole.length + fraction.length + Math.abs(Number(exponent)) > MAX_DIGITS)
    throw new Fault(`needs a number of at most ${MAX_DIGITS} digits`);
  const [units, scale] = [BigInt(whole + fraction), fraction.length - Number(exponent)];
  return scale < 0 ? { units: units * tenTo(-scale), scale: 0 } : { units, scale };
}

/** In plain digits, with no zero at the end of a fraction. */
function written({ units, scale }: Scaled): Decimal {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return new LosslessNumber(`${units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`);
}

function aligned(left: Decimal, right: Decimal): [bigint, bigint, number] {
  const [a, b] = [scaled(left.toString()), scaled(right.toString())];
  const scale = Math.max(a.scale, b.scale);
  return [a.units * tenTo(scale - a.scale), b.units * tenTo(scale - b.scale), scale];
}

export const parseDecimal = (text: string): Decimal => written(scaled(text));

export function compareDecimals(left: Decimal, right: Decimal): number {
  // Rounding keeps the order, so only numbers that round to the same double need their digits.
  const rounded = Math.sign(Number(left.toString()) - Number(right.toString()));
  if (rounded) return rounded;
  if (left.toString() === right.toString()) return 0;
  const [a, b] = aligned(left, right);
  return Number(a > b) - Number(a < b);
}

export function truncate(value: Decimal): Decimal {
  const { units, scale } = scaled(value.toString());
  return written({ units: units / tenTo(scale), scale: 0 });
}

export function calculate(operator: '+' | '-' | '*' | '/' | '%', left: Decimal, right: Decimal): Decimal {
  const [a, b, scale] = aligned(left, right);
  if (operator === '+') return written({ units: a + b, scale });
  if (operator === '-') return written({ units: a - b, scale });
  if (operator === '*') return written({ units: a * b, scale: 2 * scale });
  if (b === 0n) throw new Fault('divides by zero');
  if (operator === '%') return written({ units: a % b, scale });
  const widened = a * tenTo(MAX_DIGITS);
  if (widened % b !== 0n) throw new Fault('has no exact decimal result');
  return written({ units: widened / b, scale: MAX_DIGITS });
}
