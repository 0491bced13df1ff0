import { fileURLToPath } from 'node:url';
import type { HistoryAndWorkflowId } from '@temporalio/client';
import { Worker, type WorkflowBundleOption } from '@temporalio/worker';
import { hasWorkflowTask, type HistoryEvent, type Run } from './history.js';

const BUILT = { codePath: fileURLToPath(new URL('../../workflow-bundle.js', import.meta.url)) };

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

/** One worker replays every run, and keeps none of them. It runs no activity and needs no server. */
export function createReplayer(workflowBundle: WorkflowBundleOption = BUILT): Replayer {
  const waiting: HistoryAndWorkflowId[] = [];
  // The SDK takes one history for each result that it is asked for.
  function* histories(): Generator<HistoryAndWorkflowId> {
    for (let next = waiting.shift(); next; next = waiting.shift()) yield next;
  }
  const results = Worker.runReplayHistories({ workflowBundle }, histories());

  async function failureOf(workflowId: string, events: HistoryEvent[]): Promise<string | undefined> {
    // The SDK would wait for ever on a run that no worker has taken up, which any code can continue.
    if (!hasWorkflowTask(events)) return undefined;
    waiting.push({ workflowId, history: { events } });
    const result = await results.next();
    if (result.done) throw new Error('The replay worker has stopped.');
    return result.value.error && reasonOf(result.value.error);
  }

  return {
    async replay({ workflowId, events }) {
      const reason = await failureOf(workflowId, events);
      if (reason === undefined) return undefined;
      // Few of the SDK's errors name an event. It is the last of the shortest beginning that fails alike.
      let [passes, fails] = [0, events.length];
      while (fails - passes > 1) {
        const length = Math.floor((passes + fails) / 2);
        if ((await failureOf(workflowId, events.slice(0, length))) === reason) fails = length;
        else passes = length;
      }
      return { event: events[fails - 1] ?? {}, reason };
    },
    async close() {
      await results.return?.();
    },
  };
}
