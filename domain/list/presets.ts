import { quote } from '../errors.js';
import type { ListSource } from './list.js';

export const SPAMHAUS_CREDIT = 'DROP data © The Spamhaus Project, https://www.spamhaus.org/drop/';
export const SPAMHAUS_REFRESH_HOURS = 24;

/** Spamhaus asks for credit and for few downloads, and blocks clients that make more. */
export const isSpamhaus = (url: string): boolean => /(^|\.)spamhaus\.org\.?$/.test(new URL(url).hostname);

export const PRESETS: ReadonlyMap<string, ListSource> = new Map([
  ['aws', { url: 'https://ip-ranges.amazonaws.com/ip-ranges.json', refreshHours: 24 }],
  ['bingbot', { url: 'https://www.bing.com/toolbox/bingbot.json', refreshHours: 24 }],
  [
    'cloudflare',
    { url: ['https://www.cloudflare.com/ips-v4', 'https://www.cloudflare.com/ips-v6'], refreshHours: 24 },
  ],
  ['fastly', { url: 'https://api.fastly.com/public-ip-list', refreshHours: 24 }],
  ['gcp', { url: 'https://www.gstatic.com/ipranges/cloud.json', refreshHours: 24 }],
  [
    'googlebot',
    { url: 'https://developers.google.com/static/crawling/ipranges/common-crawlers.json', refreshHours: 24 },
  ],
  ['oracle', { url: 'https://docs.oracle.com/en-us/iaas/tools/public_ip_ranges.json', refreshHours: 24 }],
  [
    'spamhaus-drop',
    {
      url: ['https://www.spamhaus.org/drop/drop_v4.json', 'https://www.spamhaus.org/drop/drop_v6.json'],
      refreshHours: SPAMHAUS_REFRESH_HOURS,
    },
  ],
  ['tor', { url: 'https://check.torproject.org/torbulkexitlist', refreshHours: 1 }],
]);

/** The message for a proxy or an exception that names no list, with the way to add it. */
export function unknownRange(role: string, name: string): string {
  const advice = PRESETS.has(name)
    ? `Add that list with: sagather lists add ${name}`
    : '"sagather lists" shows and adds those.';
  return `The ${role} ${quote(name)} is neither an address, a CIDR block nor the name of one of your range lists. ${advice}`;
}
