// Other people's servers, unchanged, as a saga's participants. Each listens on loopback only.
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { finished, launch, ROOT, scratchFolder } from './command.js';
import { httpClient, ok } from './http.js';
import { freePort } from './ports.js';
import { condaProgramOrSkip, goProgramOrSkip, skipWithout } from './programs.js';
import { until } from './until.js';

export const JSON_SERVER = join(ROOT, 'node_modules/json-server/lib/cli/bin.js');

/** Waits until `child` answers on `port`, and gives a client for it that can also `close` it. */
async function served(child, port, headers) {
  const client = httpClient(`http://127.0.0.1:${port}`, headers);
  const answers = () => child.code !== undefined || client.get('/');
  await until(`a server on port ${port}`, answers, { timeoutMs: 120_000 });
  if (child.code !== undefined) throw new Error(`The server ended:\n${child.stdout}${child.stderr}`);
  return { ...client, child, close: () => child.stop('SIGKILL') };
}

/** json-server, on a copy of the file `data`. */
export async function startJsonServer(data) {
  const [cwd, port] = [scratchFolder(), await freePort()];
  copyFileSync(data, join(cwd, 'db.json'));
  const args = [JSON_SERVER, '--quiet', '--host', '127.0.0.1', '--port', port, 'db.json'];
  return served(launch(process.execPath, args, {}, { cwd }), port);
}

/** Stripe's own mock, which checks requests against Stripe's OpenAPI document and keeps no state. */
export async function startStripeMock(context) {
  const program = await goProgramOrSkip(context, 'github.com/stripe/stripe-mock', 'v0.203.0');
  const [port, tlsPort] = [await freePort(), await freePort()];
  const args = ['-http-addr', `127.0.0.1:${port}`, '-https-addr', `127.0.0.1:${tlsPort}`];
  return served(launch(program, args), port);
}

const giteaSettings = (folder, port) => `
I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
WORK_PATH = ${folder}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
OFFLINE_MODE = true
DISABLE_SSH = true
[database]
DB_TYPE = sqlite3
SQLITE_JOURNAL_MODE = WAL
[security]
INSTALL_LOCK = true
[cron.update_checker]
ENABLED = false
[picture]
DISABLE_GRAVATAR = true
[log]
LEVEL = Error
`;

/** A new Gitea on SQLite. Its client has an administrator's `token`. */
export async function startGitea(context) {
  skipWithout(context, 'git');
  const program = await condaProgramOrSkip(context, 'gitea', '1.25.5');
  const [cwd, port] = [scratchFolder(), await freePort()];
  const config = join(cwd, 'app.ini');
  writeFileSync(config, giteaSettings(cwd, port));
  const gitea = (command) =>
    launch(program, ['--config', config, ...command.split(' ')], { HOME: cwd }, { cwd });

  const login = '--username keeper --password a-test-password --email keeper@example.com';
  for (const command of ['migrate', `admin user create --admin --must-change-password=false ${login}`]) {
    const { code, stdout, stderr } = await finished(gitea(command));
    if (code !== 0) throw new Error(`gitea ${command} failed:\n${stdout}${stderr}`);
  }
  const authorization = `Basic ${btoa('keeper:a-test-password')}`;
  const server = await served(gitea('web'), port, { authorization });
  const { sha1: token } = await ok(
    server.post('/api/v1/users/keeper/tokens', { name: 'sagas', scopes: ['all'] }),
  );
  return { ...server, ...httpClient(server.url, { authorization: `token ${token}` }), token };
}

/**
 * A way to the server at `url` that loses responses. After `lose('POST /path')`, the next such request reaches the
 * server, and its response does not come back. `lines` lists the requests.
 */
export async function startLossyRoute({ url }) {
  const [lines, toLose] = [[], new Set()];
  const server = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const line = `${method} ${incoming.url}`;
    lines.push(line);
    const onward = request(url + incoming.url, { method, headers }, (response) => {
      if (toLose.delete(line)) response.resume().on('end', () => outgoing.destroy());
      else response.pipe(outgoing.writeHead(response.statusCode, response.headers));
    });
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    lines,
    lose: (line) => toLose.add(line),
    close: () => (server.close(), server.closeAllConnections()),
  };
}
