import { isIP } from 'node:net';
import { quote } from '../../domain/errors.js';
import type { Echoes } from './ping/echoes.js';
import { icmpEchoes } from './ping/icmp.js';
import { tcpEchoes } from './ping/tcp.js';
import type { LookupProvider, ProviderContext } from './provider.js';

const TCP_PORTS = [443, 80];

export interface PingResult {
  address: string;
  method: 'icmp' | 'tcp';
  reachable: boolean;
  packetsSent: number;
  packetsReceived: number;
  /** In percent. */
  packetLoss: number;
  minRoundtripMs: number | null;
  averageRoundtripMs: number | null;
  maxRoundtripMs: number | null;
  /** Why TCP was used. Absent for ICMP. */
  note?: string;
}

function toMicrosecond(ms: number | undefined): number | null {
  return ms === undefined ? null : Math.round(ms * 1000) / 1000;
}

function resultOf(
  address: string,
  method: PingResult['method'],
  { sent, received, roundtripMs }: Echoes,
): PingResult {
  return {
    address,
    method,
    reachable: received > 0,
    packetsSent: sent,
    packetsReceived: received,
    packetLoss: Math.round((100 * (sent - received)) / sent),
    minRoundtripMs: toMicrosecond(roundtripMs?.min),
    averageRoundtripMs: toMicrosecond(roundtripMs?.average),
    maxRoundtripMs: toMicrosecond(roundtripMs?.max),
  };
}

export function createProvider(
  _context: ProviderContext,
  tcpPorts: readonly number[] = TCP_PORTS,
): LookupProvider<PingResult> {
  return {
    async lookup(address, { signal }) {
      // Ping would read anything else as an option, or resolve it as a name behind the guard's back.
      if (!isIP(address)) throw new TypeError(`Ping needs an IP address, not ${quote(address)}`);
      const icmp = await icmpEchoes(address, signal);
      if (!('unavailable' in icmp)) return { result: resultOf(address, 'icmp', icmp) };
      const note = `${icmp.unavailable}, so TCP connects to port ${tcpPorts.join(' and ')} were timed. A refusal counts as a reply.`;
      return { result: { ...resultOf(address, 'tcp', await tcpEchoes(address, tcpPorts, signal)), note } };
    },
  };
}
