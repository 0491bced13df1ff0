import { NativeConnection, Worker } from '@temporalio/worker';
import { readSettings } from '../../dist/runtime/settings/index.js';
import { openDb } from '../../dist/store/db.js';
import { planQueue } from '../../dist/workers/queues.js';
import { installQuietRuntime } from './sdk.js';

/**
 * Serves the saga's three queues with the product's own activities, each of which a test can wrap for one
 * order: `wrap(requestId, { reserveStock: (run) => ... })`, where `'*'` stands for every activity.
 */
export async function startFaultySteps({ env }) {
  installQuietRuntime();
  const settings = readSettings(
    Object.fromEntries(Object.entries(env).map(([name, value]) => [name, String(value)])),
  );
  const db = openDb(env.DATABASE_URL, 10);
  const connection = await NativeConnection.connect({ address: env.TEMPORAL_ADDRESS });
  const wrappers = new Map();
  const workers = [];

  for (const taskQueue of ['stock', 'payment', 'shipping']) {
    const { options } = await planQueue(taskQueue, { db, settings });
    const wrapped = Object.entries(options.activities).map(([name, activity]) => [
      name,
      (request) => {
        const own = wrappers.get(request.requestId) ?? {};
        return (own[name] ?? own['*'] ?? ((run) => run()))(() => activity(request));
      },
    ]);
    workers.push(
      await Worker.create({
        connection,
        namespace: env.TEMPORAL_NAMESPACE,
        taskQueue,
        activities: Object.fromEntries(wrapped),
        shutdownGraceTime: 1,
      }),
    );
  }
  const running = Promise.all(workers.map((worker) => worker.run()));

  return {
    wrap: (requestId, byActivity) => void wrappers.set(requestId, byActivity),
    async close() {
      for (const worker of workers) worker.shutdown();
      await running;
      await Promise.all([connection.close(), db.destroy()]);
    },
  };
}
