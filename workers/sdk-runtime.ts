import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import {
  makeTelemetryFilterString,
  Runtime as SdkRuntime,
  type LogLevel,
  type LogMetadata,
} from '@temporalio/worker';
import { messageOf } from '../domain/errors.js';
import type { Runtime } from '../runtime/runtime.js';

const LEVELS = { TRACE: 'trace', DEBUG: 'debug', INFO: 'info', WARN: 'warn', ERROR: 'error' } as const;

async function unusedPort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Sends the SDK's logs to ours, and keeps it from taking SIGTERM, since the order of a drain is ours. */
export async function installSdkRuntime({ log, metrics }: Runtime): Promise<void> {
  // The SDK serves its metrics only on a port of its own, from which ours take them.
  const bindAddress = `127.0.0.1:${await unusedPort()}`;
  metrics.sdkUrl = `http://${bindAddress}/metrics`;

  function write(level: LogLevel, message: string, meta: LogMetadata = {}): void {
    const { sdkComponent, taskToken, error, ...fields } = meta as Record<string, unknown>;
    const chatter =
      (level === 'INFO' && sdkComponent === 'worker') || message.startsWith('No workflows registered');
    log[chatter ? 'debug' : LEVELS[level]](error ? { ...fields, error: messageOf(error) } : fields, message);
  }
  SdkRuntime.install({
    shutdownSignals: [],
    logger: {
      log: write,
      trace: (message, meta) => write('TRACE', message, meta),
      debug: (message, meta) => write('DEBUG', message, meta),
      info: (message, meta) => write('INFO', message, meta),
      warn: (message, meta) => write('WARN', message, meta),
      error: (message, meta) => write('ERROR', message, meta),
    },
    telemetryOptions: {
      metrics: { prometheus: { bindAddress } },
      logging: { filter: makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' }), forward: {} },
    },
  });
}
