import type { DecodedPacket, Question } from 'dns-packet';
import type { Permit } from './bulk-limit.js';
import { faultOf, rcodeOf, type DnsResponse } from './message.js';
import { onAbort } from '../signals.js';
import type { RoundTrip } from './round-trip.js';
import { sendOverTcp, type Forget, type Query, type Server } from './transport.js';

/** The sizes of answer that EDNS (RFC 6891) offers to take: one that is never fragmented, and a last resort. */
const UDP_BYTES = { safe: 1232, most: 4096 };

/** A single lookup has no stream of fresh round trips behind it, and its name is seldom in the server's cache. */
const MIN_SINGLE_RESEND_MS = 500;
/** Resends are spread by up to this share of their wait, so that queries lost together do not return together. */
const JITTER = 0.5;
/** When a slow recursion ends, the server answers every copy of the query, in any order. */
const REORDER_MS = 100;

export interface Upstream extends Server {
  sendOverUdp(query: Query): Forget;
  roundTrip: RoundTrip;
}

export interface Heard<Via, What = DecodedPacket> {
  reply: What;
  /** Who replied, and to which kind of query. A late reply may be to an earlier try than the present one. */
  server: Via;
  edns: boolean;
}

interface Try<Via> {
  server: Via;
  answered: boolean;
  resolve(heard: Heard<Via, DnsResponse>): void;
  reject(error: Error): void;
}

interface Datagram {
  server: Upstream;
  answered: boolean;
  forget: Forget;
}

export class NoReplyError extends Error {
  override readonly name = 'NoReplyError';
}

/** After a busy spell Node runs timers before it reads sockets, where the answer may already be waiting. */
const afterReading = (ms: number, act: () => void): NodeJS.Timeout => setTimeout(setImmediate, ms, act);

/**
 * All the tries of one question, made one at a time. Every datagram has its own id and is listened for until
 * `close`, so a late answer counts, and a slow answer can be told from a lost one.
 */
export class Exchange<Via extends Upstream> {
  private readonly datagrams: Datagram[] = [];
  private readonly stopListening: () => void;
  private current: Try<Via> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly question: Question,
    private readonly tryTimeoutMs: number,
    private readonly signal: AbortSignal,
    private readonly permit?: Permit,
  ) {
    this.stopListening = onAbort(signal, () => this.endTry()?.reject(signal.reason as Error));
  }

  /**
   * Asks one server over UDP, and then over TCP if the answer does not fit. Where TCP is blocked, it asks for
   * the largest datagram instead.
   */
  async ask(server: Via, edns: boolean): Promise<Heard<Via>> {
    let heard = await this.tryUdp(server, edns ? UDP_BYTES.safe : undefined);
    if (heard.reply === 'truncated') {
      const whole = await this.tryTcp(server).catch(async (error: unknown) => {
        const large = await this.tryUdp(server, UDP_BYTES.most);
        if (large.reply === 'truncated' || rcodeOf(large.reply) !== 'NOERROR') throw error;
        return large;
      });
      heard = { ...whole, edns: heard.edns };
    }
    if (heard.reply === 'truncated') throw new Error('it truncated its answer even over TCP');
    return { reply: heard.reply, server: heard.server, edns: heard.edns };
  }

  /** Stops listening, and tells the permit of a loss. Silence to every datagram is none: the name may be at fault. */
  close(): void {
    this.endTry();
    this.stopListening();
    const { datagrams, permit } = this;
    const replier = datagrams.find(({ answered }) => answered)?.server;
    const first = datagrams.find(({ server }) => server === replier);
    const missing = permit && first?.answered === false ? first : undefined;
    for (const datagram of datagrams) if (datagram !== missing) datagram.forget();
    if (!missing) return;
    afterReading(REORDER_MS, () => {
      missing.forget();
      if (!missing.answered) permit?.lost();
    });
  }

  private endTry(): Try<Via> | undefined {
    const ended = this.current;
    this.current = undefined;
    clearTimeout(this.timer);
    return ended;
  }

  private fail(attempt: Try<Via>, error: Error): void {
    if (this.current === attempt) this.endTry()?.reject(error);
  }

  private startTry(server: Via, send: (attempt: Try<Via>) => void): Promise<Heard<Via, DnsResponse>> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      this.current = { server, answered: false, resolve, reject };
      send(this.current);
    });
  }

  private hear(attempt: Try<Via>, reply: DnsResponse, edns: boolean): void {
    if (attempt.answered) return;
    attempt.answered = true;
    const { server } = attempt;
    // One server's late failure must not cut another's try short.
    if (this.current?.server === server || (reply !== 'truncated' && faultOf(reply) === undefined))
      this.endTry()?.resolve({ reply, server, edns });
  }

  private tryUdp(server: Via, udpBytes: number | undefined): Promise<Heard<Via, DnsResponse>> {
    const deadline = performance.now() + this.tryTimeoutMs;
    const send = (attempt: Try<Via>): void => {
      if (this.current !== attempt) return;
      const resends = this.datagrams.filter((datagram) => datagram.server === server).length;
      const sentAt = performance.now();
      const datagram: Datagram = {
        server,
        answered: false,
        forget: server.sendOverUdp({
          question: this.question,
          udpBytes,
          receive: (reply) => {
            if (datagram.answered) return;
            datagram.answered = true;
            server.roundTrip.record(performance.now() - sentAt);
            if (resends === 0) this.permit?.answered();
            this.hear(attempt, reply, udpBytes !== undefined);
          },
          fail: (error) => this.fail(attempt, error),
        }),
      };
      this.datagrams.push(datagram);

      const timeoutMs = Math.max(server.roundTrip.timeoutMs(resends), this.permit ? 0 : MIN_SINGLE_RESEND_MS);
      const waitMs = Math.round(timeoutMs * (1 + JITTER * Math.random()));
      if (sentAt + waitMs < deadline) this.timer = afterReading(waitMs, () => send(attempt));
      else this.giveUpAfter(deadline - sentAt, attempt);
    };
    return this.startTry(server, send);
  }

  private tryTcp(server: Via): Promise<Heard<Via, DnsResponse>> {
    let forget: Forget | undefined;
    return this.startTry(server, (attempt) => {
      forget = sendOverTcp(
        { host: server.host, port: server.port },
        {
          question: this.question,
          receive: (reply) => this.hear(attempt, reply, false),
          fail: (error) => this.fail(attempt, error),
        },
      );
      this.giveUpAfter(this.tryTimeoutMs, attempt);
    }).finally(() => forget?.());
  }

  private giveUpAfter(ms: number, attempt: Try<Via>): void {
    this.timer = afterReading(Math.max(1, Math.ceil(ms)), () =>
      this.fail(attempt, new NoReplyError('it did not answer')),
    );
  }
}
