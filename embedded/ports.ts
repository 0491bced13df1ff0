import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';
import { codeOf, messageOf, StartupError } from '../domain/errors.js';

export const LOOPBACK = '127.0.0.1';

/** Below the ephemeral ranges of Linux and macOS, so no outgoing connection takes the port while its server is down. */
const PICK_FROM = 10_000;
const PICK_BELOW = 20_000;
const PICK_ATTEMPTS = 100;

function bindError(port: number): Promise<Error | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', resolve);
    server.listen({ host: LOOPBACK, port, exclusive: true }, () => server.close(() => resolve(undefined)));
  });
}

export async function isFree(port: number): Promise<boolean> {
  return (await bindError(port)) === undefined;
}

export async function requireFree(port: number, setting: string): Promise<void> {
  const error = await bindError(port);
  if (!error) return;
  const why = codeOf(error) === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${messageOf(error)})`;
  throw new StartupError(`Port ${port} ${why}. Set ${setting} to a free port.`);
}

export async function pickPort(): Promise<number> {
  for (let attempt = 0; attempt < PICK_ATTEMPTS; attempt++) {
    const port = randomInt(PICK_FROM, PICK_BELOW);
    if (await isFree(port)) return port;
  }
  throw new StartupError(`Found no free port on ${LOOPBACK} from ${PICK_FROM} to ${PICK_BELOW - 1}.`);
}
