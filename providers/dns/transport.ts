import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { connect, isIPv6 } from 'node:net';
import {
  decode,
  encode,
  RECURSION_DESIRED,
  type DecodedPacket,
  type OptAnswer,
  type Question,
} from 'dns-packet';

const DNS_PORT = 53;
const HEADER_BYTES = 12;
const LENGTH_BYTES = 2;
const RESPONSE_FLAG = 0x8000;
const TRUNCATED_FLAG = 0x0200;
const RCODE_MASK = 0xf;
const RCODES = ['NOERROR', 'FORMERR', 'SERVFAIL', 'NXDOMAIN', 'NOTIMP', 'REFUSED'];
const BADVERS = 16;
/** The sizes of answer that EDNS (RFC 6891) offers to take: one that is never fragmented, and a last resort. */
const UDP_BYTES = { safe: 1232, most: 4096 };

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

export function optionsOf(reply: DecodedPacket): OptAnswer | undefined {
  return reply.additionals?.find((record) => record.type === 'OPT');
}

/** EDNS adds upper bits to the code, without which BADVERS would read as NOERROR. */
export function rcodeOf(reply: DecodedPacket): string {
  const code = ((optionsOf(reply)?.extendedRcode ?? 0) << 4) | ((reply.flags ?? 0) & RCODE_MASK);
  return code === BADVERS ? 'BADVERS' : (RCODES[code] ?? `error ${code}`);
}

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
    // A server that cannot read a query, as when it lacks EDNS, may send back the header alone.
    if (!echoed) return ['NOERROR', 'NXDOMAIN'].includes(rcodeOf(reply)) ? undefined : reply;
    return echoed.type === question.type && echoed.name.toLowerCase() === question.name ? reply : undefined;
  } catch {
    return undefined;
  }
}

function offerOf(udpPayloadSize: number): OptAnswer {
  return {
    type: 'OPT',
    name: '.',
    udpPayloadSize,
    extendedRcode: 0,
    ednsVersion: 0,
    flags: 0,
    flag_do: false,
    options: [],
  };
}

/**
 * Asks one server over UDP, and then over TCP if the answer does not fit. Where TCP is blocked, it asks for
 * the largest datagram instead. The name must be in lower case.
 */
export async function exchange(
  server: Server,
  question: Question,
  { edns, timeoutMs }: { edns: boolean; timeoutMs: number },
  signal: AbortSignal,
): Promise<DecodedPacket> {
  async function send(channel: Channel, udpBytes?: number): Promise<DecodedPacket | 'truncated'> {
    signal.throwIfAborted();
    const id = randomInt(0x10000);
    const additionals = udpBytes ? [offerOf(udpBytes)] : [];
    const query = encode({ type: 'query', id, flags: RECURSION_DESIRED, questions: [question], additionals });
    let release = (): void => undefined;
    return new Promise<DecodedPacket | 'truncated'>((resolve, reject) => {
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
  }

  const first = await send(udp, edns ? UDP_BYTES.safe : undefined);
  if (first !== 'truncated') return first;
  const whole = await send(tcp).catch(async (error: unknown) => {
    const large = await send(udp, UDP_BYTES.most);
    if (large === 'truncated' || rcodeOf(large) !== 'NOERROR') throw error;
    return large;
  });
  if (whole === 'truncated') throw new Error('it truncated its answer even over TCP');
  return whole;
}
