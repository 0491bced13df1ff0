import { parseAddress, type Address, type Prefix } from '../../../domain/address-range.js';
import { textOf } from './json.js';

/** Reads an address as registries write it: a `/length` is dropped, and zero padding is decimal, not octal. */
export function readAddress(value: unknown): Address | undefined {
  const written = textOf(value)?.replace(/\/\d+$/, '') ?? '';
  return parseAddress(written.includes(':') ? written : written.replace(/\b0+(?=\d)/g, ''));
}

export function readPrefix(text: string): Prefix | undefined {
  const address = readAddress(text);
  const length = Number(/\/(\d+)$/.exec(text)?.[1]);
  return address && length <= address.bits ? { ...address, length } : undefined;
}
