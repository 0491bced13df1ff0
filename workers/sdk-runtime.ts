import {
  makeTelemetryFilterString,
  Runtime as SdkRuntime,
  type LogLevel,
  type LogMetadata,
} from '@temporalio/worker';
import { messageOf } from '../domain/errors.js';
import type { Log } from '../runtime/log.js';

const LEVELS = { TRACE: 'trace', DEBUG: 'debug', INFO: 'info', WARN: 'warn', ERROR: 'error' } as const;

/** Sends the SDK's logs to ours, and keeps it from taking SIGTERM, since the order of a drain is ours. */
export function installSdkRuntime(log: Log): void {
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
      logging: { filter: makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' }), forward: {} },
    },
  });
}
