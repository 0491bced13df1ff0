import dns from 'node:dns';
import { messageOf } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import { createDns } from '../../providers/dns/index.js';
import { openGeoIpData } from '../../providers/lookup/geoip/databases.js';
import { findFping } from '../../providers/lookup/ping/fping.js';
import { icmpEchoes } from '../../providers/lookup/ping/icmp.js';
import type { Settings } from '../../runtime/settings/index.js';
import { daysSince, remedyFor } from '../data/age.js';
import { fail, ok, sentence, warn, type Finding } from './finding.js';

const TIMEOUT_MS = 30 * SECOND;
const LOOPBACK = '127.0.0.1';
/** A name that is reserved for examples, and has an address. */
const PUBLIC_NAME = 'example.com';

export async function checkPing({ PING_PACKETS_PER_SECOND }: Settings): Promise<Finding> {
  const remedy = 'Install iputils-ping, and allow it ICMP with net.ipv4.ping_group_range or CAP_NET_RAW.';
  try {
    const echoes = await icmpEchoes(LOOPBACK, AbortSignal.timeout(TIMEOUT_MS));
    if ('unavailable' in echoes)
      return warn(`${echoes.unavailable}, so Ping lookups time TCP connects instead. ${remedy}`);
    if (echoes.received === 0) return warn(`${LOOPBACK} does not answer ICMP. Let it through the firewall.`);
    const fping = await findFping(PING_PACKETS_PER_SECOND);
    if ('unavailable' in fping)
      return warn(
        `${fping.unavailable}, so batches start a process for each address, which is slow. Install fping 5, and allow it ICMP.`,
      );
    return ok(`${LOOPBACK} answers ICMP, and batches can use fping.`);
  } catch (error) {
    return fail(`${sentence(messageOf(error))} ${remedy}`);
  }
}

/** Asks each resolver by itself, since a dead one hides behind one that answers. */
export async function checkResolvers({ DNS_SERVERS }: Settings): Promise<Finding> {
  const remedy = 'Set DNS_SERVERS to recursive resolvers that this machine can reach.';
  const servers = DNS_SERVERS.length > 0 ? DNS_SERVERS : dns.getServers();
  if (servers.length === 0) return fail(`The system names no resolver. ${remedy}`);
  const answers = await Promise.allSettled(
    servers.map((server) => createDns([server]).resolve(PUBLIC_NAME, 'A', AbortSignal.timeout(TIMEOUT_MS))),
  );
  const faults = answers.flatMap((answer, index) => {
    if (answer.status === 'rejected') return sentence(messageOf(answer.reason));
    return answer.value.values.length > 0 ? [] : `${servers[index] ?? ''} has no address for ${PUBLIC_NAME}.`;
  });
  if (faults.length === 0) return ok(`${servers.join(', ')} resolved ${PUBLIC_NAME}.`);
  const anyAnswers = answers.some(({ status }) => status === 'fulfilled');
  return (anyAnswers ? warn : fail)(`${faults.join(' ')} ${remedy}`);
}

/** Judges the oldest file. */
export async function checkGeoIp(settings: Settings): Promise<Finding> {
  const data = await openGeoIpData(settings);
  await data.cities.of(4);
  await data.cities.of(6);
  const broken = data.files.find(({ fault }) => fault);
  if (broken)
    return warn(
      `${broken.path} cannot be used (${messageOf(broken.fault)}), so the bundled data answers. Run "sagather data update".`,
    );
  const editions = await data.editions();
  const dated = editions.flatMap(({ builtAt, ...edition }) => (builtAt ? { ...edition, builtAt } : []));
  const [oldest] = dated.sort((a, b) => a.builtAt.localeCompare(b.builtAt));
  if (!oldest) return ok('The data can be read, and does not say when it was built.');
  const age = `${oldest.source} was built on ${oldest.builtAt.slice(0, 10)}`;
  const remedy = remedyFor(oldest);
  if (!remedy) return ok(`${age}.`);
  const failing = settings.GEOIP_AUTO_UPDATE && oldest.origin !== 'own';
  const advice = failing
    ? 'GEOIP_AUTO_UPDATE has not replaced it. Run "sagather data update", which names any fault.'
    : remedy;
  return warn(`${age}, ${daysSince(oldest.builtAt)} days ago. ${advice}`);
}
