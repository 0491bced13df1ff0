import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import type { BatchRequest } from '../../api/batch/schemas.js';
import type { AcceptedBatch, Sagather } from '../../client/index.js';
import { countedEntries, PART_FIELD } from '../../formats/targets/counted.js';
import { storable } from '../../formats/targets/counts.js';
import type { TargetList } from '../../formats/targets/target-list.js';

/** More entries and rejected lines than this go in parts. */
const MAX_IN_ONE_PIECE = 2000;
/** A part is one line, which may have four times as many characters. */
const PART_LENGTH = 256 * 1024;

type Settings = Omit<BatchRequest, 'targets'>;

function* partsOf(items: Iterable<unknown>, wrap: (json: string) => string): Generator<string> {
  let json = '';
  for (const item of items) {
    json += `${json && ','}${JSON.stringify(item)}`;
    if (json.length < PART_LENGTH) continue;
    yield wrap(json);
    json = '';
  }
  if (json) yield wrap(json);
}

function* linesOf(first: Settings, list: TargetList): Generator<string> {
  const line = (part: string): string => `{"${PART_FIELD}":${part}}\n`;
  yield line(JSON.stringify({ ...first, targets: [] }));
  yield* partsOf(list.rejected, (json) => line(`{"targets":[],"rejected":[${json}]}`));
  yield* partsOf(countedEntries(list), (json) => line(`{"targets":[${json}]}`));
}

/** Starts a batch of targets that were counted here, with all that the API would have learnt from the files. */
export async function sendCounts(
  { batches }: Sagather,
  list: TargetList,
  asked: Settings,
): Promise<AcceptedBatch> {
  const { rejected, rejectedCount, leftOut } = list;
  const readAs = JSON.parse(JSON.stringify(list.readAs), (_, value: unknown) =>
    typeof value === 'string' ? storable(value) : value,
  ) as TargetList['readAs'];
  const first = { ...asked, readAs, rejectedCount, leftOut, timeline: list.timeline.timeline() ?? undefined };
  if (list.inputs.size + rejected.length <= MAX_IN_ONE_PIECE)
    return batches.submit({ ...first, rejected, targets: [...countedEntries(list)] });
  return batches.upload(await buffer(Readable.from(linesOf(first, list)).pipe(createGzip({ level: 1 }))));
}
