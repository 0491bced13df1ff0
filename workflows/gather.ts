import {
  CancellationScope,
  condition,
  defineSignal,
  proxyLocalActivities,
  setHandler,
} from '@temporalio/workflow';
import type { GatherEndings } from '../activities/gather.js';
import { GATHER_ENDED, type GatherRun } from '../domain/gather.js';
import { RECORDING, statusQuery } from './presets.js';

const { recordGatherEnd } = proxyLocalActivities<GatherEndings>(RECORDING);

/** Keeps a gather's deadline. Its parts are counted in Postgres, and never pass through here. */
export async function gather({ id, deadlineAt }: GatherRun): Promise<string> {
  let ended = false;
  setHandler(defineSignal(GATHER_ENDED), () => void (ended = true));
  setHandler(statusQuery, () => ({ ended, deadlineAt: new Date(deadlineAt).toISOString() }));
  const end = (status: 'TimedOut' | 'Aborted'): Promise<void> =>
    CancellationScope.nonCancellable(() => recordGatherEnd({ id, status }));

  const inTime = await condition(() => ended, Math.max(1, deadlineAt - Date.now())).catch(
    async (cancellation: unknown) => {
      await end('Aborted');
      throw cancellation;
    },
  );
  if (inTime) return 'ended before its deadline';
  await end('TimedOut');
  return 'deadline reached';
}
