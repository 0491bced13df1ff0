import type { Reader, Response } from 'maxmind';
import { formatAddress } from '../../../domain/address-range.js';

const MAX_NETWORKS = 10_000;
/** An IPv6 tree keeps its IPv4 networks at the very start, so the walk for IPv6 begins at 100::. */
const SPACES = { 4: { bits: 32, first: 0n }, 6: { bits: 128, first: 1n << 120n } } as const;

/** Whether one of a file's first networks of a family has a record that passes `test`. */
export function hasRecord(
  reader: Reader<Response>,
  family: 4 | 6,
  test: (record: unknown) => boolean,
): boolean {
  // An IPv4 tree would take the first 32 bits of an IPv6 address for an IPv4 one, and answer.
  if (family > reader.metadata.ipVersion) return false;
  const { bits, first } = SPACES[family];
  let value: bigint = first;
  for (let seen = 0; seen < MAX_NETWORKS && value < 1n << BigInt(bits); seen++) {
    const [record, length] = reader.getWithPrefixLength(formatAddress({ bits, value }));
    if (record !== null && test(record)) return true;
    const hostBits = BigInt(bits - length);
    value = ((value >> hostBits) + 1n) << hostBits;
  }
  return false;
}
