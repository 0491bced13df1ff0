import { DefaultLogger, Runtime } from '@temporalio/worker';

let installed = false;

/** For workers inside the test process, whose logs would drown the report. */
export function installQuietRuntime() {
  if (installed) return;
  installed = true;
  Runtime.install({
    shutdownSignals: [],
    logger: new DefaultLogger('ERROR', () => null),
    telemetryOptions: { logging: { forward: {} } },
  });
}
