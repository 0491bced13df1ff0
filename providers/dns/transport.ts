import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { connect, isIPv6 } from 'node:net';
import { decode, encode, RECURSION_DESIRED, type DecodedPacket, type Question } from 'dns-packet';

const DNS_PORT = 53;
const HEADER_BYTES = 12;
const LENGTH_BYTES = 2;
const RESPONSE_FLAG = 0x8000;
const TRUNCATED_FLAG = 0x0200;

export interface Server {
  host: string;
  port: number;
}

/** Reads `host`, `host:port`, `[v6]:port` and a bare IPv6 address. */
export function parseServer(text: string): Server {
  const [, host = text, port = DNS_PORT] =
    /^\[(.+)\](?::(\d+))?$/.exec(text) ?? /^([^:]+):(\d+)$/.exec(text) ?? [];
  return { host, port: Number(port) };
}

export class NoReplyError extends Error {
  override readonly name = 'NoReplyError';
}

/** Sends a query, reports what comes back, and returns the way to close its socket. */
type Channel = (
  server: Server,
  query: Buffer,
  receive: (message: Buffer) => void,
  fail: (error: Error) => void,
) => () => void;

// A socket per query gives each a random source port, and a connected one hears its server alone.
const udp: Channel = ({ host, port }, query, receive, fail) => {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  socket.on('error', fail).on('message', receive);
  socket.on('connect', () => {
    socket.send(query, (error) => {
      if (error) fail(error);
    });
  });
  socket.connect(port, host);
  return () => socket.close();
};

const tcp: Channel = (server, query, receive, fail) => {
  const socket = connect(server);
  let received = Buffer.alloc(0);
  socket.on('error', fail).on('close', () => fail(new Error('it closed the connection without an answer')));
  socket.on('data', (chunk: Buffer) => {
    received = Buffer.concat([received, chunk]);
    if (received.length < LENGTH_BYTES) return;
    const end = LENGTH_BYTES + received.readUInt16BE(0);
    if (received.length < end) return;
    receive(received.subarray(LENGTH_BYTES, end));
    socket.destroy();
  });
  socket.write(Buffer.concat([Buffer.from([query.length >> 8, query.length & 0xff]), query]));
  return () => socket.destroy();
};

/** The reply to this very question, or `undefined` for anything else: stray and forged packets are ignored. */
function read(message: Buffer, id: number, question: Question): DecodedPacket | 'truncated' | undefined {
  if (message.length < HEADER_BYTES || message.readUInt16BE(0) !== id) return undefined;
  const flags = message.readUInt16BE(2);
  if (!(flags & RESPONSE_FLAG)) return undefined;
  // A truncated reply may be cut inside a record, so it is never decoded.
  if (flags & TRUNCATED_FLAG) return 'truncated';
  try {
    const reply = decode(message);
    const echoed = reply.questions?.[0];
    return echoed?.type === question.type && echoed.name.toLowerCase() === question.name ? reply : undefined;
  } catch {
    return undefined;
  }
}

/** Asks one server once, over UDP and then over TCP if the answer does not fit. The name must be in lower case. */
export async function exchange(
  server: Server,
  question: Question,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<DecodedPacket> {
  for (const channel of [udp, tcp]) {
    signal.throwIfAborted();
    const id = randomInt(0x10000);
    const query = encode({ type: 'query', id, flags: RECURSION_DESIRED, questions: [question] });
    let release = (): void => undefined;
    const reply = await new Promise<DecodedPacket | 'truncated'>((resolve, reject) => {
      const receive = (message: Buffer): void => {
        const outcome = read(message, id, question);
        if (outcome) resolve(outcome);
      };
      const close = channel(server, query, receive, reject);
      const timer = setTimeout(() => reject(new NoReplyError('it did not answer')), timeoutMs);
      const abort = (): void => reject(signal.reason as Error);
      signal.addEventListener('abort', abort);
      release = () => {
        clearTimeout(timer);
        signal.removeEventListener('abort', abort);
        close();
      };
    }).finally(() => release());
    if (reply !== 'truncated') return reply;
  }
  throw new Error('it truncated its answer even over TCP');
}
