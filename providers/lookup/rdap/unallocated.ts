import { prefixesOf } from '../../../domain/address-range.js';
import { textOf, textsOf, type JsonObject } from './json.js';
import { readAddress, readPrefix } from './ranges.js';

/** Prefix lengths, by the bits of the family: the most that one holder has, and the least that IANA gives a registry. */
const WIDEST_HOLDING = { 32: 8, 128: 13 };
const REGISTRY_BLOCK = { 32: 8, 128: 23 };
const PLACEHOLDER_NAME = /^(IANA-(BLK|BLOCK|NETBLOCK-\d+)|NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK|ERX-NETBLOCK)$/i;

/** Whether a network only stands for space that the registry has given to no one, or does not manage. */
export function isPlaceholder(answer: JsonObject): boolean {
  const name = textOf(answer.name) ?? '';
  if (PLACEHOLDER_NAME.test(name)) return true;
  const start = readAddress(answer.startAddress);
  const end = readAddress(answer.endAddress);
  const prefixes =
    start && end ? prefixesOf(start, end) : [readPrefix(textOf(answer.handle) ?? '') ?? []].flat();
  const spans = (lengths: typeof REGISTRY_BLOCK): boolean =>
    prefixes.some(({ bits, length }) => length <= lengths[bits]);
  // Two neighbouring /8s of one holder make a /7.
  if (prefixes.some(({ bits, length }) => length < WIDEST_HOLDING[bits] - 1)) return true;

  const administrative = textsOf(answer.status).some((status) => status.toLowerCase() === 'administrative');
  const registrysOwn =
    name === 'APNIC-AP' || /^allocated (unspecified|to \w+)/i.test(textOf(answer.type) ?? '');
  return spans(REGISTRY_BLOCK) ? administrative || registrysOwn : administrative && registrysOwn;
}
