import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { sendJson, startRdapServer } from './rdap-server.js';
import { sharedData } from './shared-data.js';

const utc = (time) => time && new Date(`${time}Z`).toISOString();
const common = ([organization, country, abuseEmail], [registeredAt, updatedAt]) => ({
  found: true,
  organization,
  country,
  abuseEmail,
  registeredAt: utc(registeredAt),
  updatedAt: utc(updatedAt),
});
const network = (handle, name, holder, times, [startAddress, endAddress, ...cidrs], status = []) => ({
  ...common(holder, times),
  ...{ handle, name, startAddress, endAddress, cidrs, status },
});
const domain = (name, handle, holder, registrar, times, nameservers, status) => ({
  ...common(holder, times),
  ...{ domain: name, name, handle, registrar, expiresAt: utc(times[2]), nameservers, status },
});
const locks = (who, ...verbs) => verbs.map((verb) => `${who} ${verb} prohibited`);
const MARKMONITOR_ABUSE = 'abusecomplaints@markmonitor.com';

/**
 * The whole result for each query, but for `server`, `warnings` and `description`; model-labelled from the recorded answers.
 * google.com takes two of them, the registry's and the registrar's.
 */
// prettier-ignore
export const EXPECTED = {
  '13.72.183.192': network('NET-13-64-0-0-1', 'MSFT', ['Microsoft Corporation', 'US', 'abuse@microsoft.com'],
    ['2015-03-26T17:58:18', '2021-12-15T01:28:53'],
    ['13.64.0.0', '13.107.255.255', '13.64.0.0/11', '13.96.0.0/13', '13.104.0.0/14'], ['active']),
  '74.125.225.229': network('NET-74-125-0-0-1', 'GOOGLE', ['Google Inc.', 'US', 'arin-contact@google.com'],
    ['2007-03-13T16:09:54', '2012-02-24T14:44:34'], ['74.125.0.0', '74.125.255.255', '74.125.0.0/16']),
  '2001:4860:4860::8888': network('NET6-2001-4860-1', 'GOOGLE-IPV6', ['Google LLC', 'US', 'network-abuse@google.com'],
    ['2005-03-14T16:31:08', '2012-02-24T14:44:34'],
    ['2001:4860::', '2001:4860:ffff:ffff:ffff:ffff:ffff:ffff', '2001:4860::/32'], ['active']),
  '193.0.6.139': network('193.0.0.0 - 193.0.7.255', 'RIPE-NCC', ['RIPE Network Coordination Centre', 'NL', 'abuse@ripe.net'],
    [null, '2017-12-04T15:42:31'], ['193.0.0.0', '193.0.7.255', '193.0.0.0/21']),
  '2a00:2381:ffff::1': network('2a00:2381:ffff::/64', 'BT-WORLD-IPVSIX-LAUNCH', [null, 'GB', /^\w{6}@bt\.com$/],
    [null, '2012-05-29T09:49:44'], ['2a00:2381:ffff::', '2a00:2381:ffff:0:ffff:ffff:ffff:ffff', '2a00:2381:ffff::/64']),
  '1.1.1.1': network('1.1.1.0 - 1.1.1.255', 'APNIC-LABS', [null, 'AU', 'helpdesk@apnic.net'],
    [null, '2020-07-15T13:10:57'], ['1.1.1.0', '1.1.1.255', '1.1.1.0/24']),
  '2001:240:10c:1::ca20:9d1d': network('2001:0240::/32', 'IIJ-JPNIC-JP-20000308', ['Japan Network Information Center', 'JP', null],
    [null, '2008-09-04T06:49:16'], ['2001:240::', '2001:240:ffff:ffff:ffff:ffff:ffff:ffff', '2001:240::/32']),
  '200.57.141.161': network('200.57.141.161', 'Triara.com, S.A. de C.V.', ['Triara.com, S.A. de C.V.', 'MX', /^op[\w.]+@triara\.com$/],
    [null, '2014-07-16T15:43:45'], ['200.57.141.161', '200.57.141.161', '200.57.141.161/32']),
  '177.0.0.1': network('177.0.0.0/14', '153304', ['Brasil Telecom S/A - Filial Distrito Federal', 'BR', null],
    ['2010-11-04T16:21:02', '2010-11-04T16:21:02'], ['177.0.0.0', '177.3.255.255', '177.0.0.0/14'], ['active']),
  '196.11.240.215': network('196.11.239.0 - 196.11.246.255', 'ORG-VSA1-AFRINIC', [null, 'ZA', 'abuse@mtnbusiness.co.za'],
    [null, null],
    ['196.11.239.0', '196.11.246.255', '196.11.239.0/24', '196.11.240.0/22', '196.11.244.0/23', '196.11.246.0/24'], ['active']),

  'google.com': domain('google.com', '2138514_DOMAIN_COM-VRSN', ['Google LLC', 'US', MARKMONITOR_ABUSE], 'MarkMonitor Inc.',
    ['1997-09-15T04:00:00', '2019-09-09T15:39:04', '2028-09-14T04:00:00'], [1, 2, 3, 4].map((n) => `ns${n}.google.com`),
    [...locks('client', 'delete', 'transfer', 'update'), ...locks('server', 'delete', 'transfer', 'update')]),
  'example.com': domain('example.com', '2336799_DOMAIN_COM-VRSN', [null, null, null], 'RESERVED-Internet Assigned Numbers Authority',
    ['1995-08-14T04:00:00', '2024-08-14T07:01:34', '2025-08-13T04:00:00'], ['a.iana-servers.net', 'b.iana-servers.net'],
    locks('client', 'delete', 'transfer', 'update')),
  'norway.no': domain('norway.no', 'NOR34044D-NORID', [null, null, null], 'Domeneshop AS',
    ['2017-01-24T12:09:23', '2021-01-14T05:16:59', null],
    ['ns1-09.azure-dns.com', 'ns2-09.azure-dns.net', 'ns3-09.azure-dns.org', 'ns4-09.azure-dns.info'], []),
  'example.cz': domain('example.cz', 'example.cz', [null, null, null], 'REG-INTERNET-CZ',
    ['2004-08-30T22:55:00', null, '2019-08-30T12:00:00'], ['ns2.pipni.cz', 'ns3.pipni.cz', 'ns.pipni.cz'], ['active']),
  'lemonde.fr': domain('lemonde.fr', 'DOM000000024309-FRNIC', ['SOCIETE EDITRICE DU MONDE', 'FR', null], 'NAMESHIELD',
    ['2005-08-02T14:16:36', '2024-06-12T22:09:39.881', '2025-06-09T22:08:09'],
    [4, 2, 3, 1].map((n) => `ns-cloud-b${n}.googledomains.com`), locks('server', 'update', 'transfer', 'delete', 'recover')),
  'microsoft.click': domain('microsoft.click', 'DO_a7aec7e93f5797ee898b23cefe340fe3-UR',
    ['Microsoft Corporation', 'US', MARKMONITOR_ABUSE], 'MarkMonitor Inc.',
    ['2014-11-12T19:15:55.283', '2023-10-17T10:47:21.733', '2024-11-12T19:15:55.283'],
    ['ns4-08.azure-dns.info', 'ns2-08.azure-dns.net', 'ns3-08.azure-dns.org', 'ns1-08.azure-dns.com'],
    locks('client', 'update', 'transfer', 'delete')),
  'you.tube': domain('you.tube', 'D2506-TUBE', [null, null, MARKMONITOR_ABUSE], 'MarkMonitor, Inc.',
    ['2016-04-17T11:31:13', '2021-03-20T09:34:32', '2022-04-16T23:59:59'], [3, 1, 2, 4].map((n) => `ns${n}.googledomains.com`),
    locks('client', 'update', 'transfer', 'delete')),
  'amazon.cyou': domain('amazon.cyou', 'D186296929-CNIC', ['Amazon Technologies, Inc.', 'US', 'abuse@comlaude.com'],
    'NOM-IQ Ltd dba Com Laude', ['2020-05-14T00:00:00', '2021-03-29T22:55:53', '2021-05-14T00:00:00'],
    ['nsgbr.comlaude.co.uk', 'nssui.comlaude.ch', 'nsusa.comlaude.net'], locks('client', 'delete', 'update')),
  'bitcoin.org': domain('bitcoin.org', 'D153621148-LROR', ['WhoisGuard, Inc.', 'PA', 'abuse@namecheap.com'], 'NAMECHEAP INC',
    ['2008-08-18T13:19:55', '2019-11-24T13:58:35', '2029-08-18T13:19:55'],
    ['dns1.registrar-servers.com', 'dns2.registrar-servers.com'], locks('client', 'transfer')),
};

/** The networks that have a description. */
const DESCRIBED = {
  '193.0.6.139': /^RIPE Network Coordination Centre\nAmsterdam, Netherlands$/,
  '2a00:2381:ffff::1': /^BT World IPv6 Launch$/,
  '1.1.1.1': /^APNIC and Cloudflare DNS Resolver project\n.+\n.+$/,
  '2001:240:10c:1::ca20:9d1d': /^Japan Network Information Center$/,
};

/** Queries that end with one warning, because the registrar's answer was not recorded. */
const WARNED = ['you.tube'];

/** A staff contact's address is expected as a pattern, which keeps it out of this repository. */
export function assertExpected(query, { warnings, server, description, ...facts }) {
  assert.match(description ?? '', DESCRIBED[query] ?? /^$/);
  const { abuseEmail } = EXPECTED[query];
  const matches = abuseEmail instanceof RegExp && abuseEmail.test(facts.abuseEmail);
  assert.deepEqual(matches ? { ...facts, abuseEmail } : facts, EXPECTED[query]);
  assert.equal(warnings.length, WARNED.includes(query) ? 1 : 0);
  assert.match(server, /^127\.0\.0\.1:\d+$/);
}

/** The host that gave each answer, by the first word of its file's name or by its query. */
const HOSTS = {
  arin: 'rdap.arin.net',
  ripe: 'rdap.db.ripe.net',
  apnic: 'rdap.apnic.net',
  lacnic: 'rdap.lacnic.net',
  nicbr: 'rdap.registro.br',
  afrinic: 'rdap.afrinic.net',
  verisign: 'rdap.verisign.com',
  markmonitor: 'rdap.markmonitor.com',
  norid: 'rdap.norid.no',
  cznic: 'rdap.nic.cz',
  afnic: 'rdap.nic.fr',
  comlaude: 'rdap.comlaude.com',
  namecheap: 'rdap.namecheap.com',
  'microsoft.click': 'rdap.registry.click',
  'you.tube': 'rdap.nic.tube',
};

/** Where the first request goes when no answer to it was recorded. */
const FIRST_HOSTS = {
  '177.0.0.1': 'rdap.lacnic.net',
  'amazon.cyou': 'rdap.centralnic.com',
  'bitcoin.org': 'rdap.publicinterestregistry.org',
};

/**
 * `startRdapServer()`, serving the recorded bootstrap files and answers. Every `http(s)://HOST/` in them becomes
 * `<this server>/HOST/`. `raw[query]` holds the bytes served as the registry's answer.
 */
export async function startRdapSamples() {
  const read = (file) => readFileSync(sharedData(`rdap/${file}`), 'utf8');
  const index = JSON.parse(read('index.json'));
  const server = await startRdapServer();
  const localized = (file) => Buffer.from(read(file).replace(/https?:\\?\/\\?\//gi, `${server.url}/`));
  const serve = (path, body) => server.on(path, (_req, res) => sendJson(res, body));
  const raw = {};

  for (const { file } of index.bootstrap) serve(`/${file}`, localized(file));
  for (const { file, query, path, reachedBy, bootstrapPath } of index.responses) {
    const local = `/${HOSTS[query] ?? HOSTS[/\/([a-z]+)-/.exec(file)[1]]}${path}`;
    const href = server.url + local;
    const first = FIRST_HOSTS[query] && `/${FIRST_HOSTS[query]}${bootstrapPath}`;
    serve(local, localized(file));
    if (reachedBy !== 'referral') raw[query] = localized(file);
    if (reachedBy === 'redirect')
      server.on(first, (_req, res) => res.writeHead(307, { location: href }).end());
    if (reachedBy === 'referral' && first) {
      const links = [{ rel: 'related', type: 'application/rdap+json', href }];
      raw[query] = Buffer.from(JSON.stringify({ objectClassName: 'domain', ldhName: query, links }));
      serve(first, raw[query]);
    }
  }
  return { ...server, raw };
}
