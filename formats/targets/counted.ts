import { rowTime } from '../../domain/batch/block.js';
import { seenOf } from '../../domain/batch/read-as.js';
import { quote } from '../../domain/errors.js';
import { MAX_INPUT_LENGTH } from '../../domain/lookup/target.js';
import { spanOf, type TargetCounts } from './counts.js';
import type { TargetList } from './target-list.js';

/** A target that another program has counted, as the JSON request takes it. */
interface CountedEntry {
  target: string;
  input?: string | undefined;
  hits?: number | undefined;
  firstSeen?: string | undefined;
  lastSeen?: string | undefined;
}

const FIELDS = new Set(['target', 'input', 'hits', 'firstSeen', 'lastSeen']);

/** Each line of a JSON request in parts is an object with this one field. */
export const PART_FIELD = 'batchRequest';

export function* countedEntries({ inputs, tallies }: TargetCounts): Generator<CountedEntry> {
  for (const [target, input] of inputs) {
    const tally = tallies.get(target);
    const [firstSeen, lastSeen] = seenOf(tally)?.map(rowTime) ?? [];
    yield { target, input: input ?? undefined, hits: tally?.hits, firstSeen, lastSeen };
  }
}

/** Adds an entry that is an object, or says what is wrong with it. */
function addObject(list: TargetList, line: number, entry: Record<string, unknown>): string | undefined {
  const { target } = entry;
  const [input, hits] = [entry.input ?? target, entry.hits ?? 1];
  if (typeof target !== 'string' || typeof input !== 'string') return 'A target must be text.';
  const unknown = Object.keys(entry).find((name) => !FIELDS.has(name));
  if (unknown !== undefined)
    return `The entry has an unknown field ${quote(unknown)} (known: ${[...FIELDS].join(', ')}).`;
  if (typeof hits !== 'number' || !Number.isInteger(hits) || hits < 1)
    return 'hits must be a whole number from 1.';
  if (!Number.isSafeInteger(list.allHits + hits)) return 'The hits of a batch must add up to less than 2^53.';
  const times: (number | undefined)[] = [];
  for (const name of ['firstSeen', 'lastSeen']) {
    const given = entry[name] ?? undefined;
    const time = typeof given === 'string' ? list.times.read(given) : undefined;
    if (given !== undefined && time === undefined)
      return `${name} must be a time such as 2026-03-03T10:00:01Z.`;
    times.push(time);
  }
  const [first, last] = times;
  if ((first ?? -Infinity) > (last ?? Infinity)) return 'firstSeen must not be after lastSeen.';
  list.add(line, target, spanOf(first, last), hits, input.slice(0, MAX_INPUT_LENGTH).toWellFormed());
  return undefined;
}

/** Adds a target or a `CountedEntry` of a JSON request, and rejects anything else. */
export function addEntry(list: TargetList, line: number, entry: unknown): void {
  if (typeof entry === 'string') list.add(line, entry);
  else {
    const fault = addObject(list, line, typeof entry === 'object' ? { ...entry } : {});
    if (fault) list.reject(line, JSON.stringify(entry), fault);
  }
}
