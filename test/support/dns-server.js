import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, isIPv4 } from 'node:net';
import packet from 'dns-packet';

const RCODES = { NOERROR: 0, FORMERR: 1, SERVFAIL: 2, NXDOMAIN: 3, NOTIMP: 4, REFUSED: 5 };
const MAX_UDP_BYTES = 512;
const MAX_ALIASES = 16;

/** The name under which an address has its PTR records. */
export function ptrName(address) {
  if (isIPv4(address)) return `${address.split('.').reverse().join('.')}.in-addr.arpa`;
  const [head, tail = []] = address.split('::').map((side) => side.split(':').filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  const nibbles = groups.flatMap((group) => [...group.padStart(4, '0')]);
  return `${nibbles.reverse().join('.')}.ip6.arpa`;
}

/** A free TCP port may be taken for UDP, so the pair is tried until both bind. */
async function listenOnBoth() {
  for (;;) {
    const tcp = createServer().listen(0, '127.0.0.1');
    await once(tcp, 'listening');
    const udp = createSocket({ type: 'udp4', recvBufferSize: 1 << 21 }).bind(tcp.address().port, '127.0.0.1');
    try {
      await once(udp, 'listening');
      return { tcp, udp };
    } catch (error) {
      tcp.close();
      udp.close();
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
}

function tokenBucket(perSecond, burst) {
  let [tokens, filledAt] = [burst, performance.now()];
  return () => {
    const now = performance.now();
    tokens = Math.min(burst, tokens + ((now - filledAt) * perSecond) / 1000);
    filledAt = now;
    if (tokens < 1) return false;
    tokens--;
    return true;
  };
}

/**
 * A DNS server on loopback, over UDP and TCP. Names that were never set are NXDOMAIN.
 *
 * `set(name, type, what, options)` takes a value, a list of values (empty for no data), or one of
 * 'SERVFAIL', 'REFUSED', 'NXDOMAIN' and 'SILENT'. The type 'CNAME' makes an alias. Options:
 * - `ttl`: of the records or, for a negative answer, of its SOA
 * - `truncate`: answer over TCP only, as happens anyway above 512 bytes or the size that EDNS offers
 * - `follow: false`: give an alias without the records behind it
 *
 * `blockTcp` hangs up on every connection. `onEdns` makes a server that lacks EDNS: it answers such a query with
 * the header alone and that code, or with 'BADVERS', or is 'SILENT'.
 *
 * `delayOf({ name, type, id, port })` gives the milliseconds by which the answer to a datagram is late, or 'LOST'.
 * `perSecond` drops the datagrams above that rate, with a burst of a tenth of it. `load` counts the datagrams
 * that were `dropped` either way, and the `mostOpen` that awaited their answers at once.
 */
export async function startDnsServer({ blockTcp = false, onEdns, delayOf = () => 0, perSecond } = {}) {
  const zone = new Map();
  const queries = [];
  const connections = new Set();
  const { tcp, udp } = await listenOnBoth();

  function find(name, type, answers = []) {
    const types = zone.get(name.toLowerCase());
    const entry = types?.get(type) ?? types?.get('CNAME');
    if (!entry) return { answers, outcome: types ? 'NOERROR' : 'NXDOMAIN' };
    const { values, behaviour, ttl, truncate, follow } = entry;
    if (behaviour) return { answers, outcome: behaviour, negativeTtl: ttl };
    answers.push(...values.map((data) => ({ name, type: entry.type, ttl, data })));
    if (entry.type !== type && follow && answers.length < MAX_ALIASES) return find(values[0], type, answers);
    return { answers, outcome: 'NOERROR', truncate, negativeTtl: values.length === 0 ? ttl : undefined };
  }

  function replyTo(message, overUdp) {
    const { id, questions, additionals: offers } = packet.decode(message);
    const [{ name, type }] = questions;
    queries.push({ name, type });
    const offer = offers.find((record) => record.type === 'OPT');
    const additionals = offer
      ? [{ type: 'OPT', name: '.', extendedRcode: onEdns === 'BADVERS' ? 1 : 0 }]
      : [];
    if (offer && onEdns) {
      const refusal = onEdns === 'BADVERS' ? { questions, additionals } : { flags: RCODES[onEdns] };
      return onEdns === 'SILENT' ? undefined : packet.encode({ type: 'response', id, ...refusal });
    }
    const { answers, outcome, truncate, negativeTtl } = find(name, type);
    if (outcome === 'SILENT') return undefined;
    const flags = packet.RECURSION_DESIRED | packet.RECURSION_AVAILABLE | RCODES[outcome];
    const soa = { mname: 'ns.test', rname: 'admin.test', minimum: negativeTtl };
    const authorities =
      negativeTtl === undefined ? [] : [{ name: '.', type: 'SOA', ttl: negativeTtl, data: soa }];
    const whole = packet.encode({
      type: 'response',
      id,
      flags,
      questions,
      answers,
      authorities,
      additionals,
    });
    if (!overUdp || (!truncate && whole.length <= (offer?.udpPayloadSize ?? MAX_UDP_BYTES))) return whole;
    return packet.encode({ type: 'response', id, flags: flags | packet.TRUNCATED_RESPONSE, questions });
  }

  const load = { dropped: 0, mostOpen: 0 };
  const delayed = new Set();
  const withinRate = perSecond ? tokenBucket(perSecond, perSecond / 10) : () => true;
  udp.on('message', (message, { port, address }) => {
    const reply = replyTo(message, true);
    if (!reply) return;
    const delay = withinRate() ? delayOf({ ...queries.at(-1), id: message.readUInt16BE(0), port }) : 'LOST';
    if (delay === 'LOST') return void load.dropped++;
    if (delay === 0) return udp.send(reply, port, address);
    const timer = setTimeout(() => {
      delayed.delete(timer);
      udp.send(reply, port, address);
    }, delay);
    load.mostOpen = Math.max(load.mostOpen, delayed.add(timer).size);
  });
  tcp.on('connection', (socket) => {
    if (blockTcp) return void socket.destroy();
    connections.add(socket);
    let received = Buffer.alloc(0);
    socket.on('error', () => socket.destroy()).on('close', () => connections.delete(socket));
    socket.on('data', (chunk) => {
      received = Buffer.concat([received, chunk]);
      while (received.length >= 2 && received.length >= 2 + received.readUInt16BE(0)) {
        const end = 2 + received.readUInt16BE(0);
        const reply = replyTo(received.subarray(2, end), false);
        received = received.subarray(end);
        if (reply)
          socket.write(Buffer.concat([Buffer.from([reply.length >> 8, reply.length & 0xff]), reply]));
      }
    });
  });

  return {
    address: `127.0.0.1:${tcp.address().port}`,
    queries,
    load,
    set(name, type, what, { ttl = 300, truncate = false, follow = true } = {}) {
      const key = name.toLowerCase().replace(/\.$/, '');
      const word = typeof what === 'string' ? what.toUpperCase() : '';
      const behaviour = word === 'SILENT' || word in RCODES ? word : undefined;
      if (!zone.has(key)) zone.set(key, new Map());
      zone.get(key).set(type, { type, values: [what].flat(), behaviour, ttl, truncate, follow });
    },
    async close() {
      for (const timer of delayed) clearTimeout(timer);
      for (const socket of connections) socket.destroy();
      await Promise.all([once(tcp.close(), 'close'), once(udp.close(), 'close')]);
    },
  };
}
