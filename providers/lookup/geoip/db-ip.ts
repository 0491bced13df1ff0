import { resolve } from 'node:path';
import { DAY } from '../../../domain/time.js';
import type { Kind } from './mmdb.js';

export const DB_IP_CREDITS = {
  city: 'IP Geolocation by DB-IP (https://db-ip.com)',
  asn: 'AS data by DB-IP (https://db-ip.com)',
};

/** A month's edition may be built just before that month begins. */
const BUILT_AHEAD_MS = 2 * DAY;

const monthOf = (time: number): string => new Date(time).toISOString().slice(0, 7);

/** The month, such as `2026-12`, of the edition that was built at this time. */
export const editionOf = (builtAt: string): string => monthOf(Date.parse(builtAt) + BUILT_AHEAD_MS);

/** This month and, since an edition can be some days late, the month before. */
export function monthsToTry(now: Date): [string, string] {
  return [monthOf(now.getTime()), monthOf(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - 1))];
}

export const editionUrl = (baseUrl: string, { name }: Kind, month: string): string =>
  `${baseUrl}/dbip-${name}-lite-${month}.mmdb.gz`;

export const downloadFolder = (dataDir: string): string => resolve(dataDir, 'geoip');

export const downloadedPath = (dataDir: string, { name }: Kind): string =>
  resolve(downloadFolder(dataDir), `dbip-${name}-lite.mmdb`);
