import {
  decode,
  encode,
  RECURSION_DESIRED,
  type DecodedPacket,
  type OptAnswer,
  type Question,
} from 'dns-packet';

export const HEADER_BYTES = 12;
const RESPONSE_FLAG = 0x8000;
const TRUNCATED_FLAG = 0x0200;
const RCODE_MASK = 0xf;
const RCODES = ['NOERROR', 'FORMERR', 'SERVFAIL', 'NXDOMAIN', 'NOTIMP', 'REFUSED'];
const BADVERS = 16;

export type DnsResponse = DecodedPacket | 'truncated';

export function optionsOf(reply: DecodedPacket): OptAnswer | undefined {
  return reply.additionals?.find((record) => record.type === 'OPT');
}

/** EDNS adds upper bits to the code, without which BADVERS would read as NOERROR. */
export function rcodeOf(reply: DecodedPacket): string {
  const code = ((optionsOf(reply)?.extendedRcode ?? 0) << 4) | ((reply.flags ?? 0) & RCODE_MASK);
  return code === BADVERS ? 'BADVERS' : (RCODES[code] ?? `error ${code}`);
}

export function soaTtl(reply: DecodedPacket): number | undefined {
  const soa = reply.authorities?.find((record) => record.type === 'SOA');
  return soa && Math.min(soa.ttl ?? 0, soa.data.minimum ?? 0);
}

/** Why a reply says nothing about the name. None of these may pass for "no such record". */
export function faultOf(reply: DecodedPacket): string | undefined {
  const rcode = rcodeOf(reply);
  if (rcode === 'NXDOMAIN') return undefined;
  if (rcode !== 'NOERROR') return `it answered ${rcode}`;
  const refers = reply.authorities?.some((record) => record.type === 'NS') && soaTtl(reply) === undefined;
  return refers && !reply.answers?.length && !reply.flag_ra && !reply.flag_aa
    ? 'it does not recurse'
    : undefined;
}

/** The reply to this very question, or `undefined` for anything else: stray and forged packets are ignored. */
export function readReply(message: Buffer, id: number, question: Question): DnsResponse | undefined {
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

/** With `udpBytes`, the query offers through EDNS to take an answer of that size. */
export function encodeQuery(id: number, question: Question, udpBytes?: number): Buffer {
  const additionals = udpBytes ? [offerOf(udpBytes)] : [];
  return encode({ type: 'query', id, flags: RECURSION_DESIRED, questions: [question], additionals });
}
