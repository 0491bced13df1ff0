import { isIP } from 'node:net';
import pLimit from 'p-limit';
import { quote } from '../../domain/errors.js';
import { serviceOf } from '../../domain/lookup/services.js';
import { ECHOES, type Echoes } from './ping/echoes.js';
import { FpingQueue } from './ping/fping-queue.js';
import { findFping } from './ping/fping.js';
import { icmpEchoes } from './ping/icmp.js';
import { PacketBudget } from './ping/packet-budget.js';
import { tcpEchoes } from './ping/tcp.js';
import type { Call, LookupProvider, ProviderContext } from './provider.js';
import { abortable } from '../signals.js';

const TCP_PORTS = [443, 80];
/** A silent host keeps its row for 3 seconds, and the next group should be waiting by then. */
const SECONDS_OF_ROWS = 4;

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

export async function createProvider(
  { settings: { PING_PACKETS_PER_SECOND } }: ProviderContext,
  tcpPorts: readonly number[] = TCP_PORTS,
): Promise<LookupProvider<PingResult>> {
  const budget = new PacketBudget(PING_PACKETS_PER_SECOND);
  const fping = await findFping(PING_PACKETS_PER_SECOND);
  const queue = 'unavailable' in fping ? undefined : new FpingQueue(fping, budget);
  // `bulkAtOnce` is too many to have a process each.
  const limitProcesses = pLimit(serviceOf('Ping').atOnce);

  async function pingAlone(address: string, call: Call): Promise<PingResult> {
    const { refund } = await budget.take(call, 1);
    const icmp = await icmpEchoes(address, call.signal);
    if (!('unavailable' in icmp)) return resultOf(address, 'icmp', icmp);
    refund();
    await budget.take(call, tcpPorts.length);
    const note = `${icmp.unavailable}, so TCP connects to port ${tcpPorts.join(' and ')} were timed. A refusal counts as a reply.`;
    return { ...resultOf(address, 'tcp', await tcpEchoes(address, tcpPorts, call.signal)), note };
  }

  async function pingInBulk(address: string, call: Call): Promise<PingResult> {
    const verdict = (await queue?.ping(address, call.signal)) ?? 'unproven';
    if (verdict !== 'unproven') return resultOf(address, 'icmp', verdict);
    // Unlike fping, ping says why it could not send.
    return abortable(limitProcesses(pingAlone, address, call), call.signal);
  }

  return {
    ...(queue && { bulkAtOnce: Math.ceil((SECONDS_OF_ROWS * PING_PACKETS_PER_SECOND) / ECHOES) }),
    async lookup(address, call) {
      // Ping would read anything else as an option, or resolve it as a name behind the guard's back.
      if (!isIP(address)) throw new TypeError(`Ping needs an IP address, not ${quote(address)}`);
      return { result: await (call.bulk ? pingInBulk : pingAlone)(address, call) };
    },
    close: () => Promise.resolve(queue?.close()),
  };
}
