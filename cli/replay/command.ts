import { DefaultLogger, Runtime } from '@temporalio/worker';
import { BAD_USAGE, quote, StartupError } from '../../domain/errors.js';
import { print } from '../terminal.js';
import { readHistoryFiles } from './files.js';
import { createReplayer, type Replayer } from './replayer.js';
import { Report } from './report.js';
import type { HistoryServer } from './server.js';

export interface ReplayOptions {
  workflow?: string[];
  open?: boolean;
}

async function replayFiles(paths: string[], replayer: Replayer, report: Report): Promise<void> {
  for await (const file of readHistoryFiles(paths)) {
    if ('fault' in file) report.couldNotRead(`${file.path} ${file.fault}`);
    else await report.replayed(file.run, await replayer.replay(file.run), file.path);
  }
}

async function replayNamed(
  ids: string[],
  server: HistoryServer,
  replayer: Replayer,
  report: Report,
): Promise<void> {
  for (const id of ids) {
    const run = await server.read(id);
    if (run) await report.replayed(run, await replayer.replay(run));
    else report.couldNotRead(`There is no workflow ${quote(id)} in ${server.place}.`);
  }
}

async function replayOpen(server: HistoryServer, replayer: Replayer, report: Report): Promise<void> {
  await print(`Open runs in ${server.place}:\n`);
  for await (const { workflowId, runId, type, ours } of server.openRuns()) {
    if (!ours) {
      report.skip(type);
      continue;
    }
    // A run that was deleted since it was listed needs no code any more.
    const run = await server.read(workflowId, runId);
    if (run) await report.replayed(run, await replayer.replay(run));
  }
}

/** `sagather replay`: runs this build's workflows against histories, and sets the exit code. */
export async function replay(paths: string[], { workflow: ids = [], open }: ReplayOptions): Promise<void> {
  const needsServer = open || ids.length > 0;
  if (paths.length === 0 && !needsServer)
    throw new StartupError('Name a history file or a folder, or use --workflow ID or --open.', BAD_USAGE);
  if (ids.includes('')) throw new StartupError('--workflow needs a workflow id.', BAD_USAGE);

  const server = needsServer ? await (await import('./server.js')).HistoryServer.connect() : undefined;
  // The SDK would log each difference again, for every step of the search for its event.
  const logger = new DefaultLogger('ERROR', () => null);
  Runtime.install({ shutdownSignals: [], logger, telemetryOptions: { logging: { filter: 'off' } } });
  const [replayer, report] = [createReplayer(), new Report()];
  try {
    await replayFiles(paths, replayer, report);
    if (server) await replayNamed(ids, server, replayer, report);
    if (server && open) await replayOpen(server, replayer, report);
    process.exitCode = await report.finish();
  } finally {
    await Promise.all([replayer.close(), server?.close()]);
  }
}
