import type { Order } from './order.js';

// An error from the fulfilment service quotes the body of its answer, which may repeat the customer's name and
// address. So the whole error stays in Postgres, and only its start travels through Temporal.

const QUOTED_BODY = /(The fulfilment service answered \d+): .*/s;

export function withoutCarrierText(message: string): string {
  return message.replace(QUOTED_BODY, '$1.');
}

/** Puts the quotation back into a message that has been through Temporal. */
export function withCarrierText({ shipment: { lastError } }: Order, message: string): string {
  return lastError ? message.replace(withoutCarrierText(lastError), () => lastError) : message;
}
