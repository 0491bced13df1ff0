import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { QUEUES } from '../../domain/queues.js';
import { LOOPBACK, pickPort } from '../../embedded/ports.js';
import { readSettings, type Settings } from '../../runtime/settings/index.js';
import { serve } from '../serve.js';

/** Whatever they name may belong to another program in the same shell or folder. */
const OTHER_SERVERS = [
  'DATABASE_URL',
  'DATABASE_LISTEN_URL',
  'TEMPORAL_ADDRESS',
  'REDIS_URL',
  'RESULT_STORE',
];

/** A new, empty database beside that Temporal would be given the runs of the user's own database. */
function refuseHalfEmbedded({ DATA_DIR }: Settings): void {
  const has = (server: string): boolean => existsSync(join(DATA_DIR, server));
  if (!process.env.DATABASE_URL?.trim() || !has('temporal') || has('postgres')) return;
  throw new StartupError(
    `--local uses the embedded Postgres, but the Temporal in DATA_DIR ${resolve(DATA_DIR)} serves the database of DATABASE_URL. Run "sagather start", or set another DATA_DIR.`,
    BAD_USAGE,
  );
}

/** The process that `--local` starts: `sagather start` on the embedded servers and free ports, while it is needed. */
export async function serveLocally(): Promise<void> {
  const blanks = Object.fromEntries(OTHER_SERVERS.map((name) => [name, '']));
  const settings = readSettings({ ...process.env, ...blanks });
  refuseHalfEmbedded(settings);
  const ports = new Set<string>();
  while (ports.size < 3) ports.add(String(await pickPort()));
  const [PORT, TEMPORAL_PORT, TEMPORAL_UI_PORT] = ports;
  Object.assign(process.env, blanks, {
    HOST: LOOPBACK,
    PORT,
    TEMPORAL_PORT,
    TEMPORAL_UI_PORT,
    TEMPORAL_UI_URL: '',
    // Its default follows HOST, and data that asks for keys must still do so.
    AUTH: settings.AUTH,
    RATE_LIMIT: 'off',
    DRAIN_SECONDS: process.env.DRAIN_SECONDS?.trim() || '1',
    LOG_LEVEL: process.env.LOG_LEVEL?.trim() || 'warn',
  });
  await serve({ embed: true, api: true, queues: QUEUES, temporary: true });
}
