import { GATHER_ENDED, isLive, type Gather } from '../../domain/gather.js';
import type { Db } from '../../store/db.js';
import { takeCompletion } from '../../store/gather/completion.js';
import { changeGather } from '../../store/gather/lifecycle.js';
import { readGather } from '../../store/gather/read.js';
import type { Call, Services } from '../http/route.js';
import { refOf } from './routes.js';
import type { GatherView } from './schemas.js';
import { gatherView } from './views.js';

/** Runs under the gather's lock, and gives any ids that are unknown. */
export type Edit = (current: Gather, tx: Db) => Promise<undefined> | string[] | undefined;

/**
 * Makes one change and answers with the gather. The completion lease is taken afterwards and not under the
 * idempotency key, so that two copies of one request can never both hold it.
 */
export async function answerChange(
  call: Call<{ id: string }>,
  { db, temporal }: Services,
  change: { edit: Edit } | { prepare: (seen: Gather, tx: Db) => Promise<Edit> },
  completes?: { generation: number | undefined },
): Promise<{ body: GatherView }> {
  const changed: { gather?: Gather; wasLive?: boolean } = {};
  const unknown = await call.once(async (tx) => {
    const edit = 'edit' in change ? change.edit : await change.prepare(await readGather(tx, refOf(call)), tx);
    return changeGather(tx, refOf(call), (current) => {
      Object.assign(changed, { gather: current, wasLive: !current.endedAt });
      return edit(current, tx);
    });
  });
  const current = changed.gather ?? (await readGather(db, refOf(call)));
  if (changed.wasLive && !isLive(current)) temporal.trySignal(current.workflowId, GATHER_ENDED);
  const mayComplete =
    completes &&
    current.status === 'Completed' &&
    (completes.generation ?? current.generation) === current.generation;
  const lease = mayComplete ? await takeCompletion(db, current) : undefined;
  return { body: { ...gatherView(current, temporal, lease), unknown: unknown ?? undefined } };
}
