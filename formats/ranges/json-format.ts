import type { JsonRecord } from '../file/json-records.js';
import type { Collector } from './collector.js';
import { SPAMHAUS_CREDIT } from '../../domain/list/presets.js';
import { textOf } from '../../domain/words.js';

type Fields = Partial<Record<string, unknown>>;

const DETAIL_FIELDS = ['detail', 'name', 'description', 'comment'];

/** The formats whose entries are objects: where the range is, and which fields make the detail. */
const ENTRY_FORMATS = [
  { format: 'aws', ranges: ['ip_prefix', 'ipv6_prefix'], details: ['service', 'region'] },
  { format: 'gcp', ranges: ['ipv4Prefix', 'ipv6Prefix'], details: ['service', 'scope'] },
  { format: 'azure', ranges: ['addressPrefixes'], details: ['name'] },
  { format: 'spamhaus', ranges: ['cidr'], details: ['sblid'], needs: 'sblid' },
  {
    format: 'json',
    ranges: ['cidr', 'range', 'network', 'prefix', 'ip', 'address'],
    details: DETAIL_FIELDS,
  },
  { format: 'spamhaus', ranges: ['asn'], details: ['asname'], needs: 'rir' },
  { format: 'json', ranges: ['asn'], details: DETAIL_FIELDS },
  { format: 'json', ranges: ['domain'], details: DETAIL_FIELDS },
];
const FASTLY_PATHS = ['addresses', 'ipv6_addresses'];

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' ? { ...value } : {});

function readEntry(list: Collector, line: number, entry: Fields, frame: boolean): boolean {
  for (const { format, ranges, details, needs } of ENTRY_FORMATS) {
    const found = ranges.flatMap((name) => entry[name] ?? []);
    if (!ranges.some((name) => entry[name] != null) || (needs && !entry[needs])) continue;
    // An error such as {"message": "Slow down", "ip": "192.0.2.1"} is not a list of one.
    if (frame && format === 'json') return false;
    list.formats.add(format);
    if (format === 'spamhaus') list.credit ??= SPAMHAUS_CREDIT;
    const detail = details
      .map((name) => entry[name])
      .filter((value) => typeof value === 'string' && value !== '')
      .join(' ');
    for (const range of found) {
      const text = textOf(range);
      list.addText(line, ranges.includes('asn') ? text.replace(/^(?=\d)/, 'AS') : text, detail);
    }
    return true;
  }
  return false;
}

/** Oracle has an entry for each region, with that region's ranges and their tags. */
function readOracleRegion(list: Collector, line: number, { region, cidrs, ipv6_cidrs }: Fields): boolean {
  if (typeof region !== 'string' || !Array.isArray(cidrs)) return false;
  list.formats.add('oracle');
  for (const each of [cidrs, ipv6_cidrs ?? []].flat() as unknown[]) {
    const { cidr = each, tags = [] } = fieldsOf(each);
    list.addText(line, textOf(cidr), [tags, region].flat().map(textOf).join(' '));
  }
  return true;
}

/** One entry of a JSON file. A `frame` is what remains around the arrays, and need not hold a range. */
export function readJsonRecord(list: Collector, { line, path, text }: JsonRecord, frame: boolean): void {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    list.reject(line, text, 'This is not valid JSON.');
    return;
  }
  if (typeof value === 'string') {
    const isFastly = FASTLY_PATHS.includes(path);
    list.formats.add(isFastly ? 'fastly' : 'json');
    list.addText(line, value, isFastly ? '' : path);
    return;
  }
  const entry = fieldsOf(value);
  if (readOracleRegion(list, line, entry)) return;
  if (entry.type === 'metadata') {
    if (typeof entry.copyright !== 'string') return;
    const date = new Date(Number(entry.timestamp) * 1000).toJSON() as string | null;
    list.credit = date ? `${entry.copyright}, ${date.slice(0, 10)}` : entry.copyright;
  } else if (!readEntry(list, line, { ...fieldsOf(entry.properties), ...entry }, frame) && !frame) {
    list.reject(line, text, 'This has no field that is known to hold a range.');
  }
}
