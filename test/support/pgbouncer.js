import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from './command.js';
import { freePort } from './ports.js';
import { describeWith, findProgram } from './programs.js';
import { openFolder, UNPRIVILEGED } from './system-postgres.js';

/** The system's PgBouncer in front of a database. Besides addresses, it has stock settings but for `settings`. */
export async function startPgBouncer(directUrl, settings = {}) {
  const url = new URL(directUrl);
  const folder = openFolder();
  const [config, users] = [join(folder, 'pgbouncer.ini'), join(folder, 'users')];
  const port = await freePort();
  const all = {
    listen_addr: '127.0.0.1',
    listen_port: port,
    unix_socket_dir: '',
    auth_file: users,
    ...settings,
  };
  const lines = Object.entries(all).map(([name, value]) => `${name} = ${value}`);
  const databases = `* = host=${url.hostname} port=${url.port}`;
  writeFileSync(users, `"${url.username}" "${decodeURIComponent(url.password)}"\n`);
  writeFileSync(config, ['[databases]', databases, '[pgbouncer]', ...lines, ''].join('\n'));
  const [program, ...args] = [...UNPRIVILEGED, findProgram('pgbouncer'), config];
  const server = await launch(program, args).printed(/process up/);
  url.port = port;
  return { url: url.href, stop: () => server.stop('SIGKILL') };
}

export const describeWithPgBouncer = describeWith('pgbouncer');
