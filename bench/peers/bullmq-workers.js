import { Worker } from 'bullmq';

const options = {
  connection: { host: '127.0.0.1', port: Number(process.env.REDIS_PORT) },
  concurrency: 100,
  removeOnComplete: { count: 0 },
};

await new Worker('noop', async () => undefined, options).waitUntilReady();
console.log('peer is ready');
