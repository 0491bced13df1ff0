import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Order } from '../../client/index.js';
import { api } from '../api.js';
import { useLoad } from '../hooks.js';
import { textOf } from '../parts/basics.js';

type Address = Order['shippingAddress'];

export function addressText({
  name,
  line1,
  line2,
  postalCode,
  city,
  region,
  country,
}: Partial<Address>): string {
  return [name, line1, line2, postalCode, city, region, country].filter(Boolean).join(', ');
}

export function addressOf(fields: FormData): Address {
  return {
    name: textOf(fields, 'name'),
    line1: textOf(fields, 'line1'),
    line2: textOf(fields, 'line2') || null,
    postalCode: textOf(fields, 'postalCode') || null,
    city: textOf(fields, 'city'),
    region: textOf(fields, 'region') || null,
    country: textOf(fields, 'country'),
  };
}

/** The fields of an address, which one of the user's saved addresses can fill in. */
export function AddressFields({ userId, initial }: { userId: number | undefined; initial?: Address }): VNode {
  const [address, setAddress] = useState<Partial<Address>>(initial ?? {});
  const saved =
    useLoad(
      async () => (userId ? (await api.users.addresses(userId).list({ limit: 1000 })).items : []),
      String(userId),
    ).value ?? [];
  const field = (name: keyof Address, label: string, maxLength: number, optional?: 'optional'): VNode => (
    <label>
      {optional ? `${label} (optional)` : label}
      <input
        name={name}
        required={!optional}
        maxLength={maxLength}
        autocomplete="off"
        value={address[name] ?? ''}
        onInput={({ currentTarget: { value } }) => setAddress((before) => ({ ...before, [name]: value }))}
      />
    </label>
  );
  return (
    <>
      {saved.length > 0 && (
        <label>
          Saved addresses
          <select onChange={({ currentTarget }) => setAddress(saved[currentTarget.selectedIndex - 1] ?? {})}>
            <option>Type an address</option>
            {saved.map((each) => (
              <option>{addressText(each)}</option>
            ))}
          </select>
        </label>
      )}
      {field('name', 'Recipient', 200)}
      {field('line1', 'Street and number', 200)}
      {field('line2', 'Second line', 200, 'optional')}
      <div class="pair">
        {field('postalCode', 'Postal code', 30, 'optional')}
        {field('city', 'City', 100)}
        {field('region', 'Region', 100, 'optional')}
        {field('country', 'Country', 100)}
      </div>
    </>
  );
}

/** Tells of a change of address that has not been applied. */
export function AddressChange({ order: { addressChange, shippingAddress } }: { order: Order }): VNode | null {
  if (!addressChange || addressChange.status === 'Applied') return null;
  const [asked, current] = [addressChange.address, shippingAddress].map(addressText);
  return (
    <p class="warning" role="status">
      {addressChange.status === 'Pending'
        ? `A change of address to “${asked}” is waiting for the warehouse. Until it agrees, the parcel goes to “${current}”.`
        : `The address was not changed to “${asked}”. ${addressChange.reason ?? ''}`}
    </p>
  );
}
