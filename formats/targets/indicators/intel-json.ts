import { Refusal } from '../../../domain/errors.js';
import type { TargetFileOptions } from '../options.js';
import type { Source } from '../source.js';
import { TargetList } from '../target-list.js';
import { jsonObjects } from './json-objects.js';
import { isMispObject, MISP_FIELDS, mispReader } from './misp.js';
import { isStixObject, STIX_FIELDS, stixReader } from './stix.js';

const SAMPLE_OBJECTS = 1000;
const FIELDS = new Set([...STIX_FIELDS, ...MISP_FIELDS]);

async function formatOf(source: Source): Promise<'stix' | 'misp' | undefined> {
  let count = 0;
  try {
    for await (const objects of jsonObjects(source, FIELDS, () => count++)) {
      if (objects.some(isMispObject)) return 'misp';
      if (objects.some(isStixObject)) return 'stix';
      if ((count += objects.length || 1) > SAMPLE_OBJECTS) break;
    }
  } catch (error) {
    // The reader of other JSON has its own way with faults.
    if (!(error instanceof Refusal)) throw error;
  }
  return undefined;
}

/** Reads STIX 2 or MISP's JSON, if the file is one of them. */
export async function readIntelJson(
  source: Source,
  options: TargetFileOptions,
): Promise<TargetList | undefined> {
  const format = source.fields && (await formatOf(source));
  if (!format) return undefined;
  const list = new TargetList({ format, encoding: source.encoding }, options);
  const read = format === 'stix' ? stixReader(list) : mispReader(list);
  const pieces = jsonObjects(source, FIELDS, ({ line, text }, fault) => {
    list.reject(line, text, fault);
  });
  for await (const objects of pieces) objects.forEach(read);
  return list;
}
