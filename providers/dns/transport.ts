import { randomInt } from 'node:crypto';
import { createSocket, type Socket } from 'node:dgram';
import { connect, isIPv6 } from 'node:net';
import type { Question } from 'dns-packet';
import { encodeQuery, HEADER_BYTES, readReply, type DnsResponse } from './message.js';

const DNS_PORT = 53;
const LENGTH_BYTES = 2;
const IDS = 0x10000;
const POOL_SIZE = 4;
/** A forger must guess the source port as well as the id, so no port is used for long. */
const QUERIES_PER_SOCKET = 128;
/** Holds the answers to all of a socket's queries while the process is busy. */
const RECEIVE_BUFFER_BYTES = 1 << 20;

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

/** One query on the wire. It hears only the reply that has its id and question. The name must be in lower case. */
export interface Query {
  question: Question;
  /** The size of answer to offer through EDNS, if any. */
  udpBytes?: number | undefined;
  receive(reply: DnsResponse): void;
  fail(error: Error): void;
}

/** Stops listening for a query's reply. It must be called in the end, whatever became of the query. */
export type Forget = () => void;

/** A socket on a random port. It is connected, and so hears its server alone. It closes with its last query. */
class SharedSocket {
  private readonly socket: Socket;
  private readonly queries = new Map<number, Query>();
  private unsent: Buffer[] | undefined = [];
  private sendsLeft = QUERIES_PER_SOCKET;

  constructor({ host, port }: Server) {
    this.socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
    this.socket.on('error', this.failAll).on('message', (message) => this.receive(message));
    this.socket.on('connect', () => {
      if (this.queries.size === 0) return;
      try {
        this.socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
      } catch {
        // Where the system refuses the size, an answer that does not fit is one more lost datagram.
      }
      for (const bytes of this.unsent ?? []) this.socket.send(bytes, this.failAll);
      this.unsent = undefined;
    });
    this.socket.connect(port, host);
  }

  get usable(): boolean {
    return this.sendsLeft > 0;
  }

  send(query: Query): Forget {
    let id = randomInt(IDS);
    while (this.queries.has(id)) id = randomInt(IDS);
    const bytes = encodeQuery(id, query.question, query.udpBytes);
    this.sendsLeft--;
    this.queries.set(id, query);
    if (this.unsent) this.unsent.push(bytes);
    else this.socket.send(bytes, this.failAll);
    return () => {
      if (!this.queries.delete(id) || this.queries.size > 0) return;
      this.sendsLeft = 0;
      this.socket.close();
    };
  }

  private receive(message: Buffer): void {
    if (message.length < HEADER_BYTES) return;
    const id = message.readUInt16BE(0);
    const query = this.queries.get(id);
    const reply = query && readReply(message, id, query.question);
    if (reply) query.receive(reply);
  }

  /** An error, such as a closed port, is about the server, and the system does not say which query met it. */
  private readonly failAll = (error: NodeJS.ErrnoException | null): void => {
    // A full send buffer loses only the one datagram.
    if (!error || error.code === 'ENOBUFS') return;
    this.sendsLeft = 0;
    for (const query of [...this.queries.values()]) query.fail(error);
  };
}

/** Sends each query to one server from a random socket of a small pool. */
export function createUdpPool(server: Server): (query: Query) => Forget {
  const pool: SharedSocket[] = [];
  return (query) => {
    const index = randomInt(POOL_SIZE);
    const socket = pool[index]?.usable ? pool[index] : (pool[index] = new SharedSocket(server));
    return socket.send(query);
  };
}

export function sendOverTcp(server: Server, query: Query): Forget {
  const id = randomInt(IDS);
  const bytes = encodeQuery(id, query.question);
  const socket = connect(server);
  let received = Buffer.alloc(0);
  socket.on('error', (error) => query.fail(error));
  socket.on('close', () => query.fail(new Error('it closed the connection without an answer')));
  socket.on('data', (chunk: Buffer) => {
    received = Buffer.concat([received, chunk]);
    if (received.length < LENGTH_BYTES) return;
    const end = LENGTH_BYTES + received.readUInt16BE(0);
    if (received.length < end) return;
    const reply = readReply(received.subarray(LENGTH_BYTES, end), id, query.question);
    if (reply) query.receive(reply);
    socket.destroy();
  });
  socket.write(Buffer.concat([Buffer.from([bytes.length >> 8, bytes.length & 0xff]), bytes]));
  return () => socket.destroy();
}
