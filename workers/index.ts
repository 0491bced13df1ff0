import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '@temporalio/client';
import { NativeConnection, Worker } from '@temporalio/worker';
import { messageOf } from '../domain/errors.js';
import { WORKFLOW_QUEUE, type Queue } from '../domain/queues.js';
import { SECOND } from '../domain/time.js';
import type { Runtime } from '../runtime/runtime.js';
import type { QueuePlan } from './queue-plan.js';
import { planQueue } from './queues.js';
import { retireUpkeepSchedule } from './legacy/upkeep.js';
import { installSdkRuntime } from './sdk-runtime.js';
import { runSweeps } from './sweep.js';
import { traceActivities } from './tracing.js';

/** After the grace time, activities are cancelled and get this long to stop. */
const CANCEL_MS = 2 * SECOND;

export interface Workers {
  /** Resolves once every queue is polled, which waits for Temporal for as long as it takes. */
  polling: Promise<void>;
  /** Rejects if a worker fails for good. */
  done: Promise<void>;
  /** Takes no more tasks, and lets those in progress finish. What does not is retried elsewhere. */
  stop(): Promise<void>;
}

export async function startWorkers(queues: readonly Queue[], runtime: Runtime): Promise<Workers> {
  await installSdkRuntime(runtime);
  const plans = new Map<Queue, QueuePlan>();
  for (const queue of queues) {
    const plan = await planQueue(queue, runtime);
    if (plan) plans.set(queue, plan);
  }

  const graceMs = runtime.settings.DRAIN_SECONDS * SECOND;
  const stopping = new AbortController();
  // It does not wait for Temporal, which retention can do without.
  const sweeping = plans.has(WORKFLOW_QUEUE) ? runSweeps(runtime, stopping.signal) : undefined;
  const created = createWorkers(plans, runtime, stopping.signal);
  const done = created.then(async ({ connection, workers }) => {
    const stopped = stopping.signal.aborted
      ? Promise.resolve()
      : new Promise((resolve) => stopping.signal.addEventListener('abort', resolve));
    if (plans.has(WORKFLOW_QUEUE)) void retireUpkeepSchedule(runtime, stopping.signal);
    await Promise.all([stopped, ...workers.map((worker) => worker.runUntil(stopped))]);
    await connection.close();
  });

  return {
    polling: created.then(() => undefined),
    done,
    async stop() {
      stopping.abort();
      runtime.temporal.eagerStartClient = undefined;
      // A worker cannot finish its shutdown while Temporal is away, and must not hold up the exit.
      await Promise.race([
        Promise.allSettled([done, sweeping]),
        sleep(graceMs + CANCEL_MS, null, { ref: false }),
      ]);
      for (const plan of plans.values()) await plan.close?.();
    },
  };
}

async function createWorkers(
  plans: Map<Queue, QueuePlan>,
  runtime: Runtime,
  signal: AbortSignal,
): Promise<{ connection: NativeConnection; workers: Worker[] }> {
  const connection = await connect(runtime, signal);
  const workers = await Promise.all(
    [...plans].map(([taskQueue, { options }]) =>
      Worker.create({
        connection,
        namespace: runtime.temporal.config.namespace,
        taskQueue,
        shutdownGraceTime: runtime.settings.DRAIN_SECONDS * SECOND,
        maxHeartbeatThrottleInterval: '2s',
        interceptors: { activity: [traceActivities] },
        ...options,
      }),
    ),
  );
  const { temporal } = runtime;
  if (plans.has(WORKFLOW_QUEUE))
    temporal.eagerStartClient = new Client({ connection, namespace: temporal.config.namespace });
  return { connection, workers };
}

async function connect(
  { temporal, namespace, log }: Runtime,
  signal: AbortSignal,
): Promise<NativeConnection> {
  for (let tries = 0; ; tries++) {
    try {
      await namespace.confirm();
      return await NativeConnection.connect(temporal.config.connection);
    } catch (error) {
      if (tries % 10 === 0) log.warn({ cause: messageOf(error) }, 'waiting for Temporal');
      await sleep(SECOND / 2, null, { signal });
    }
  }
}
