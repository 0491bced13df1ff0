import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { startEmbedded } from '../../embedded/index.js';
import { freePort } from '../support/ports.js';

const PARENT = fileURLToPath(new URL('parent.js', import.meta.url));

/** A temporary folder and ports of its own. `close()` ends whatever was started through it. */
export async function createSite() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'sagather embedded ')));
  // Too long for a Unix socket's path, with spaces, inside a folder that only its owner can enter.
  const dataDir = join(root, 'a long name '.repeat(10), 'data');
  const temporal = {
    port: await freePort(),
    uiPort: await freePort(),
    namespace: 'embedded-test',
    cliPath: process.env.TEMPORAL_CLI_PATH,
  };
  const defaults = { dataDir, postgres: true, temporal };
  const lines = [];
  const log = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
  const undos = [];

  const site = {
    root,
    dataDir,
    temporal,
    lines,
    async start(overrides) {
      const servers = await startEmbedded({
        ...defaults,
        signal: new AbortController().signal,
        log,
        ...overrides,
      });
      undos.push(servers.stop);
      return servers;
    },
    spawn(command, args) {
      const child = spawn(command, args, { detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
      const exited = once(child, 'exit');
      const kill = () => (child.kill('SIGKILL'), exited);
      undos.push(kill);
      return { child, kill };
    },
    /** Starts the servers from a process of their own, which leads its process group as a shell's job does. */
    spawnParent(overrides) {
      const options = JSON.stringify({ ...defaults, ...overrides });
      const { child, kill } = site.spawn(process.execPath, ['--import', 'tsx', PARENT, options]);
      return { child, kill, nextLine: async () => JSON.parse((await once(child.stdout, 'data'))[0]) };
    },
    async occupy(port) {
      const server = createServer((socket) => socket.destroy()).listen(port, '127.0.0.1');
      await once(server, 'listening');
      undos.push(() => new Promise((resolve) => server.close(resolve)));
    },
    pidOf: (name) => Number.parseInt(readFileSync(join(dataDir, `${name}.pid`), 'utf8')),
    has: (name) => existsSync(join(dataDir, name)),
    /** The live processes whose command line names this site's folder. */
    processes: () =>
      execFileSync('ps', ['-axww', '-o', 'pid=,args='], { encoding: 'utf8' })
        .split('\n')
        .filter((line) => line.includes(root))
        .map((line) => Number.parseInt(line)),
    async stopAll() {
      for (const undo of undos.splice(0).reverse()) await undo();
    },
    async close() {
      await site.stopAll();
      for (const pid of site.processes()) process.kill(pid, 'SIGKILL');
      rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  return site;
}

export async function query(connectionString, sql) {
  const client = new pg.Client({ connectionString });
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

export async function describeNamespace({ temporalUiUrl }) {
  return (await fetch(`${temporalUiUrl}/api/v1/namespaces/embedded-test`)).json();
}
