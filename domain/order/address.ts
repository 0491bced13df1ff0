import { Refusal } from '../errors.js';
import type { PostalAddress } from '../record/record.js';
import { noteStep, type AddressChange, type Order } from './order.js';
import { requireStatusFor } from './status.js';

/** Applies the address at once, unless the warehouse has been given the old one and must agree first. */
export function requestAddressChange(order: Order, id: string, address: PostalAddress): AddressChange {
  requireStatusFor('address', order.status);
  if (order.addressChange?.status === 'Pending')
    throw new Refusal(
      'conflict',
      'address_change_pending',
      'The warehouse has yet to answer an earlier change of address.',
    );
  const revision = (order.addressChange?.revision ?? 0) + 1;
  const change: AddressChange = { id, revision, address, status: 'Pending', reason: null };
  order.addressChange = change;
  if (!order.shipment.remote) settleAddressChange(order, id, 'Applied');
  return change;
}

export function pendingAddressChange({ addressChange }: Order, id: string): AddressChange | undefined {
  return addressChange?.id === id && addressChange.status === 'Pending' ? addressChange : undefined;
}

export function settleAddressChange(
  order: Order,
  id: string,
  status: 'Applied' | 'Refused',
  reason: string | null = null,
): void {
  const change = pendingAddressChange(order, id);
  if (!change) return;
  Object.assign(change, { status, reason });
  if (status === 'Applied') order.shippingAddress = change.address;
  noteStep(order, status === 'Applied' ? 'Shipping address changed' : 'Change of address refused');
}
