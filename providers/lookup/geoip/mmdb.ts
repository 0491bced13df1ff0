import { open, readFile } from 'node:fs/promises';
import { Reader, type Response } from 'maxmind';
import { formatNetwork, groupsOf } from '../../../domain/address.js';
import type { Operator } from './asn-table.js';
import { isKnown, operatorOf, placeOf, type Place } from './layouts.js';
import { hasRecord } from './survey.js';

export type Family = 4 | 6;

export interface Database<Facts> {
  /** The credit that the data's licence asks for, or the name of the operator's own file. */
  name: string;
  builtAt: string | null;
  find(address: string): Facts | undefined;
}

export interface DataFile<Facts> extends Database<Facts> {
  families: Family[];
}

export interface Kind<Facts = Place | Operator> {
  name: 'city' | 'asn';
  setting: 'GEOIP_CITY_DB' | 'GEOIP_ASN_DB';
  holds: string;
  read: (record: unknown) => Facts;
  find: (reader: Reader<Response>, address: string) => Facts;
}

export const CITY: Kind<Place> = {
  name: 'city',
  setting: 'GEOIP_CITY_DB',
  holds: 'locations',
  read: placeOf,
  find: (reader, address) => placeOf(reader.get(address)),
};
export const ASN: Kind<Operator> = {
  name: 'asn',
  setting: 'GEOIP_ASN_DB',
  holds: 'AS numbers',
  read: operatorOf,
  find(reader, address) {
    const [record, prefix] = reader.getWithPrefixLength(address);
    return operatorOf(record, record && formatNetwork(groupsOf(address) ?? [], prefix));
  },
};
export const KINDS: readonly Kind[] = [CITY, ASN];
const FAMILIES = [4, 6] as const;

const CACHED_RECORDS = 16_384;
/** The format puts the metadata behind this marker, within the file's last 128 KiB. */
const METADATA_MARKER = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
const METADATA_BYTES = 128 * 1024;
/** What stands between the search tree and the records. */
const SEPARATOR = Buffer.alloc(16);

/** A sound MMDB file that lacks the kind of data that it was opened for. */
export class WrongKindError extends Error {
  override readonly name = 'WrongKindError';

  constructor(
    wanted: Kind,
    readonly found: Kind | undefined,
  ) {
    super(found ? `it holds ${found.holds}, not ${wanted.holds}` : `it holds no ${wanted.holds}`);
  }
}

/**
 * Keeps a value from its second use on. Scattered addresses meet most records once, and the garbage collector would
 * copy each of those for nothing.
 */
function createRecordCache(): {
  get(offset: string | number): unknown;
  set(offset: string | number, value: unknown): void;
} {
  let records = new Map<string | number, unknown>();
  const seenOnce = new Float64Array(CACHED_RECORDS / 4);
  return {
    get: (offset) => records.get(offset),
    set(offset, value) {
      const bucket = Number(offset) % seenOnce.length;
      if (seenOnce[bucket] !== offset) return void (seenOnce[bucket] = Number(offset));
      if (records.size === CACHED_RECORDS) records = new Map();
      records.set(offset, value);
    },
  };
}

async function openReader(path: string): Promise<Reader<Response>> {
  const bytes = await readFile(path);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) throw new Error('it is in gzip format');
  if (!bytes.subarray(-METADATA_BYTES).includes(METADATA_MARKER))
    throw new Error('it is cut short, or is not in MMDB format');
  const reader = new Reader(bytes, { cache: createRecordCache() });
  const { searchTreeSize } = reader.metadata;
  if (!bytes.subarray(searchTreeSize, searchTreeSize + SEPARATOR.length).equals(SEPARATOR))
    throw new Error('a part of the file is missing');
  return reader;
}

function builtAtOf({ metadata: { buildEpoch } }: Reader<Response>): string | null {
  return buildEpoch.getTime() > 0 ? buildEpoch.toISOString() : null;
}

/** Reads only the file's end. That suits only an IPv4 file, whose tree the reader does not enter at once. */
export async function readBuiltAt(path: string): Promise<string | null> {
  const file = await open(path);
  try {
    const position = Math.max(0, (await file.stat()).size - METADATA_BYTES);
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(METADATA_BYTES), position });
    return builtAtOf(new Reader(buffer.subarray(0, bytesRead)));
  } finally {
    await file.close();
  }
}

/** Reads a file into memory, and proves that it is whole and of the right kind. */
export async function openMmdb<Facts extends Place | Operator>(
  path: string,
  name: string,
  kind: Kind<Facts>,
): Promise<DataFile<Facts>> {
  const reader = await openReader(path);
  const isOf = ({ read }: Kind): boolean =>
    FAMILIES.some((family) => hasRecord(reader, family, (record) => isKnown(read(record))));
  if (!isOf(kind)) throw new WrongKindError(kind, KINDS.find(isOf));
  return {
    name,
    builtAt: builtAtOf(reader),
    families: FAMILIES.filter((family) => hasRecord(reader, family, () => true)),
    find: (address) => kind.find(reader, address),
  };
}
