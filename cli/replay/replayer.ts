import { fileURLToPath } from 'node:url';
import type { HistoryAndWorkflowId } from '@temporalio/client';
import { Worker, type WorkflowBundleOption } from '@temporalio/worker';
import { hasWorkflowTask, withFailingTask, type HistoryEvent, type Run } from './history.js';

const BUILT = { codePath: fileURLToPath(new URL('../../workflow-bundle.js', import.meta.url)) };

/** A worker of the SDK grows with every history that it has replayed, so it is replaced after this many. */
const REPLAYS_PER_WORKER = 200;

export interface Difference {
  event: HistoryEvent;
  reason: string;
}

export interface Replayer {
  /** Where the workflow's code parts from the history, if it does. Call it for one run at a time. */
  replay(run: Run): Promise<Difference | undefined>;
  close(): Promise<void>;
}

/** The SDK wraps the sentence that matters in a dump of a Rust structure. */
function reasonOf({ message }: Error): string {
  const inner = /\bmessage: "((?:[^"\\]|\\.)*)"/.exec(message)?.[1]?.replace(/\\(["'\\])/g, '$1');
  return (inner ?? message).replace(/^\[TMPRL\d+\] (Nondeterminism error: )?/, '');
}

/** Replays any number of runs in bounded memory. It runs no activity and needs no server. */
export function createReplayer(workflowBundle: WorkflowBundleOption = BUILT): Replayer {
  const waiting: HistoryAndWorkflowId[] = [];
  // The SDK takes one history for each result that it is asked for.
  function* histories(): Generator<HistoryAndWorkflowId> {
    for (let next = waiting.shift(); next; next = waiting.shift()) yield next;
  }
  const startWorker = () => Worker.runReplayHistories({ workflowBundle }, histories());
  let results = startWorker();
  let replays = 0;

  async function failureOf(workflowId: string, events: HistoryEvent[]): Promise<string | undefined> {
    // The SDK would wait for ever on a run that no worker has taken up, which any code can continue.
    if (!hasWorkflowTask(events)) return undefined;
    if (++replays % REPLAYS_PER_WORKER === 0) {
      await results.return?.();
      results = startWorker();
    }
    waiting.push({ workflowId, history: { events } });
    const result = await results.next();
    if (result.done) throw new Error('The replay worker has stopped.');
    return result.value.error && reasonOf(result.value.error);
  }

  return {
    async replay({ workflowId, events: recorded }) {
      const events = withFailingTask(recorded);
      const reason = await failureOf(workflowId, events);
      if (reason === undefined) return undefined;
      // Few of the SDK's errors name an event. It is the last of the shortest beginning that fails alike.
      let [passes, fails] = [0, events.length];
      while (fails - passes > 1) {
        const length = Math.floor((passes + fails) / 2);
        if ((await failureOf(workflowId, events.slice(0, length))) === reason) fails = length;
        else passes = length;
      }
      return { event: recorded[fails - 1] ?? {}, reason };
    },
    async close() {
      await results.return?.();
    },
  };
}
