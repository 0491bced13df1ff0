import { setMaxListeners } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import { ECHOES, echoesOf, INTERVAL_MS, REPLY_TIMEOUT_MS, type Echoes } from './echoes.js';

/** The host had to be there to refuse. */
const REPLIES = new Set(['ECONNREFUSED', 'ECONNRESET']);
/** The probe left, and nothing came of it. Any other error is this machine's own. */
const LOSSES = new Set(['ETIMEDOUT', 'EHOSTUNREACH', 'EHOSTDOWN']);

/** The milliseconds until any of the ports replies, or `undefined` if none does. */
function probe(host: string, ports: readonly number[], signal: AbortSignal): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    let failures = 0;
    const end = (settle: () => void): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      for (const socket of sockets) socket.destroy();
      settle();
    };
    const abort = (): void => end(() => reject(signal.reason as Error));
    const reply = (): void => {
      const elapsed = performance.now() - started;
      end(() => resolve(elapsed));
    };
    const fail = (error: Error): void => {
      const code = codeOf(error) ?? error.message;
      if (REPLIES.has(code)) reply();
      else if (!LOSSES.has(code) && ++failures === ports.length) {
        const message = `This machine cannot open a connection to ${host} (${code}).`;
        end(() => reject(new LookupError('upstream_error', message, { retryable: code !== 'ENETUNREACH' })));
      }
    };
    const sockets = ports.map((port) => connect({ host, port }).on('connect', reply).on('error', fail));
    const timer = setTimeout(() => end(() => resolve(undefined)), REPLY_TIMEOUT_MS);
    signal.addEventListener('abort', abort);
  });
}

/** Times TCP handshakes in place of echoes. No data is sent. */
export async function tcpEchoes(
  address: string,
  ports: readonly number[],
  signal: AbortSignal,
): Promise<Echoes> {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const abort = (): void => stop.abort();
  signal.throwIfAborted();
  signal.addEventListener('abort', abort);
  try {
    const probes = Array.from({ length: ECHOES }, async (_, index) => {
      await sleep(index * INTERVAL_MS, undefined, { signal: stop.signal });
      return probe(address, ports, stop.signal);
    });
    return echoesOf((await Promise.all(probes)).filter((time) => time !== undefined));
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    signal.removeEventListener('abort', abort);
    abort();
  }
}
