import { decimalsOf } from '../../../../domain/money.js';
import { StepRefusal } from '../../../../domain/compensation.js';

/** Where Stripe counts other decimals than ISO 4217 does. */
const STRIPE_DECIMALS: Partial<Record<string, number>> = { ISK: 2, UGX: 2, MGA: 0 };

export function amountStep(currency: string): number {
  const decimals = decimalsOf(currency);
  if (decimals === 3) return 10;
  return 10 ** Math.max(0, decimals - (STRIPE_DECIMALS[currency] ?? decimals));
}

function shiftOf(currency: string): number {
  const decimals = decimalsOf(currency);
  return (STRIPE_DECIMALS[currency] ?? decimals) - decimals;
}

const shifted = (amount: number, shift: number): number =>
  shift < 0 ? amount / 10 ** -shift : amount * 10 ** shift;

/** Never rounds: what is charged must be what the order says. */
export function toStripeAmount(minor: number, currency: string): number {
  const step = amountStep(currency);
  if (minor % step !== 0) {
    throw new StepRefusal(
      `Stripe moves ${currency} in steps of ${step} minor units, and ${minor} is not one.`,
    );
  }
  return shifted(minor, shiftOf(currency));
}

export function fromStripeAmount(amount: number, currency: string): number {
  return Math.round(shifted(amount, -shiftOf(currency)));
}
