import { Refusal } from '../../domain/errors.js';
import { parseMoney } from '../../domain/money.js';

// For what a schema cannot check, since it depends on the settings or on what is stored.

export function invalidField(field: string, message: string): Refusal {
  return new Refusal('invalid', 'invalid_field', `${field} ${message}.`, { details: [{ field, message }] });
}

export function minorUnits(field: string, amount: string | number, currency: string): number {
  const parsed = parseMoney(amount, currency);
  if (!parsed.ok) throw invalidField(field, parsed.reason);
  return parsed.minor;
}
