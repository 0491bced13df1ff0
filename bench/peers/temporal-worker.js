import { fileURLToPath } from 'node:url';
import { NativeConnection, Worker } from '@temporalio/worker';

/** Serves workflows.js with these activities, on the SDK's defaults. */
export async function serve(activities) {
  const worker = await Worker.create({
    connection: await NativeConnection.connect({ address: process.env.TEMPORAL_ADDRESS }),
    namespace: process.env.TEMPORAL_NAMESPACE || 'default',
    taskQueue: 'peer',
    workflowsPath: fileURLToPath(new URL('workflows.js', import.meta.url)),
    activities,
  });
  console.log('peer is ready');
  await worker.run();
  process.exit(0);
}
