import type { z } from 'zod';
import { MAX_REJECTED_KEPT, type RejectedLine } from '../../domain/batch/read-as.js';
import { TimelineCounter } from '../../domain/batch/timeline.js';
import { messageOf, Refusal } from '../../domain/errors.js';
import { nextTurn } from '../../domain/next-turn.js';
import { streamed } from '../../formats/file/bytes.js';
import { linesOf, openText } from '../../formats/file/text.js';
import { unpacked } from '../../formats/file/unpack.js';
import { addEntry, PART_FIELD } from '../../formats/targets/counted.js';
import { TargetList, type ListOptions } from '../../formats/targets/target-list.js';
import { MIB } from '../http/body.js';
import { matchFieldNames } from '../http/field-names.js';
import type { Call } from '../http/route.js';
import { validate } from '../http/validate.js';
import { batchPart, batchRequest, type batchQuery } from './schemas.js';

const ENTRIES_PER_TURN = 5000;
/** Room for a million entries with long inputs. */
const MAX_PARTS_MIB = 512;
/** As many as one JSON body may hold. */
const MAX_ENTRIES = 2_000_000;
const PARTS_START = new RegExp(String.raw`^\s*\{\s*"${PART_FIELD}"`);

type First = z.output<typeof batchRequest>;
type Part = z.output<typeof batchPart>;
export type Submission = Call<unknown, z.output<typeof batchQuery>, First>;

/** A JSON request. One that comes in parts has more targets and rejected lines behind its first. */
export interface JsonRequest {
  first: First;
  rest?: AsyncIterable<Part>;
}

const tooLarge = (): Refusal =>
  new Refusal(
    'too_large',
    'body_too_large',
    `A request in parts may have ${MAX_ENTRIES.toLocaleString('en')} entries, and may unpack to ${MAX_PARTS_MIB} MiB.`,
  );

async function* limited(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_PARTS_MIB * MIB) throw tooLarge();
    yield chunk;
  }
}

function partOf<T>(schema: z.ZodType<T>, line: number, text: string): T {
  try {
    const given = (JSON.parse(text) as Record<string, unknown> | null)?.[PART_FIELD];
    return validate(schema, matchFieldNames(schema, given, 'body'), 'body');
  } catch (error) {
    throw new Refusal('invalid', 'invalid_part', `Line ${line} is no part of a request: ${messageOf(error)}`);
  }
}

/** The JSON of a call, whole or in parts. Gives nothing for a file of targets. */
export async function jsonRequestOf({ upload, body }: Submission): Promise<JsonRequest | undefined> {
  if (!upload) return { first: body };
  const bytes = await streamed({ chunks: () => limited(unpacked([upload.bytes])) });
  if (!PARTS_START.test(new TextDecoder().decode(bytes.head.subarray(0, 100)))) return undefined;
  const lines = (async function* () {
    for await (const piece of linesOf(await openText(bytes, 'utf-8'))) yield* piece;
  })();
  const first = await lines.next();
  if (first.done) return undefined;
  return {
    first: partOf(batchRequest, first.value.line, first.value.text),
    rest: (async function* () {
      for await (const { line, text } of lines) yield partOf(batchPart, line, text);
    })(),
  };
}

/** The timeline that the sender counted, within the list's window. Entries alone do not tell when their hits were. */
function settleTimeline(list: TargetList, { timeline }: First): void {
  if (!timeline && !list.hasSpreadHits) return;
  list.timeline = new TimelineCounter();
  if (!timeline) return;
  const { since = -Infinity, until = Infinity } = list.window ?? {};
  const points = timeline.points.filter(({ at }) => {
    const start = Date.parse(at) / 1000;
    return start + timeline.stepSeconds > since && start < until;
  });
  list.timeline.addAll({ ...timeline, points });
}

/** The targets of a JSON request, with what its sender says about the files that they came from. */
export async function readJsonRequest(
  { first, rest }: JsonRequest,
  options: ListOptions,
): Promise<TargetList> {
  const list = new TargetList({ format: 'json', encoding: 'utf-8' }, options);
  const reported: RejectedLine[] = [];
  let [entries, reportedCount] = [0, 0];
  async function take({ targets, rejected = [] }: Part): Promise<void> {
    if (entries + targets.length + (reportedCount += rejected.length) > MAX_ENTRIES) throw tooLarge();
    for (const line of rejected.slice(0, MAX_REJECTED_KEPT - reported.length)) reported.push(line);
    for (const entry of targets) {
      addEntry(list, ++entries, entry);
      if (entries % ENTRIES_PER_TURN === 0) await nextTurn();
    }
  }
  await take(first);
  if (rest) for await (const part of rest) await take(part);
  await list.finish();

  for (const line of reported.slice(0, MAX_REJECTED_KEPT - list.rejected.length)) list.rejected.push(line);
  list.rejectedCount += Math.max(reportedCount, first.rejectedCount ?? 0);
  list.leftOut += first.leftOut ?? 0;
  if (first.readAs)
    Object.assign(list.readAs, first.readAs, {
      warnings: [...first.readAs.warnings, ...list.readAs.warnings],
    });
  settleTimeline(list, first);
  return list;
}
