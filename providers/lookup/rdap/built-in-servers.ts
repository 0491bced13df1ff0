/** Registries that run RDAP but are missing from IANA's bootstrap file of 2026-07-23, with their TLDs. */
const TLDS_BY_SERVER = {
  'https://cctld.ru/tci-ripn-rdap/': ['ru', 'xn--p1ai'],
  'https://rdap.centralnic.com/bh/': ['bh'],
  'https://rdap.centralnic.com/gl/': ['gl'],
  'https://rdap.denic.de/': ['de'],
  'https://rdap.identitydigital.services/rdap/': [
    'ac',
    'ag',
    'bz',
    'io',
    'lc',
    'me',
    'mn',
    'pr',
    'sc',
    'sh',
    'vc',
  ],
  'https://rdap.mynic.my/rdap/': ['my'],
  'https://rdap.nic.ch/': ['ch'],
  'https://rdap.nic.li/': ['li'],
  'https://rdap.nic.us/': ['us'],
  'https://rdap.registry.co/co/': ['co'],
  'https://rdap.sk-nic.sk/sk/': ['sk'],
};

export const BUILT_IN_SERVERS: ReadonlyMap<string, URL> = new Map(
  Object.entries(TLDS_BY_SERVER).flatMap(([url, tlds]) => tlds.map((tld) => [tld, new URL(url)] as const)),
);
