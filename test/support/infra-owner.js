import { once } from 'node:events';
import { existsSync, statfsSync } from 'node:fs';
import { createServer } from 'node:http';
import { sagather, scratchFolder } from './command.js';
import { freePort } from './ports.js';

const MEMORY_FOLDER = '/dev/shm';
const ROOM_NEEDED_BYTES = 4 * 2 ** 30;

let started;

/** Starts a Temporal and a Postgres, unless this process already runs them, and gives their settings. */
export function ownInfra(parentFolder) {
  return (started ??= (async () => {
    const ports = { TEMPORAL_PORT: await freePort(), TEMPORAL_UI_PORT: await freePort() };
    // Go's collector trades memory for processor time, of which a test run has less.
    const infra = sagather(
      ['infra'],
      { ...ports, ...(parentFolder && { GOGC: 400 }) },
      { cwd: scratchFolder(parentFolder) },
    );
    // The first run on a machine downloads the Temporal CLI.
    const { stdout, exited } = await infra.printed(/TEMPORAL_ADDRESS.*\n/, 300_000);
    void exited.then(() => (started = undefined));
    return { ...JSON.parse(stdout), TEMPORAL_UI_URL: `http://127.0.0.1:${ports.TEMPORAL_UI_PORT}` };
  })());
}

/** Temporal syncs one write at a time, so on a disk the files that share it would wait for each other. */
function memoryFolder() {
  if (!existsSync(MEMORY_FOLDER)) return undefined;
  const { bavail, bsize } = statfsSync(MEMORY_FOLDER);
  return bavail * bsize >= ROOM_NEEDED_BYTES ? MEMORY_FOLDER : undefined;
}

/** Offers this process's servers to mocha's workers at `TEST_INFRA_URL`. The first request starts them. */
export async function shareInfra() {
  const server = createServer((_request, response) =>
    ownInfra(memoryFolder()).then(
      (infra) => response.end(JSON.stringify(infra)),
      (error) => response.writeHead(500).end(error.message),
    ),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  process.env.TEST_INFRA_URL = `http://127.0.0.1:${server.address().port}`;
}
