import { messageOf } from '../../domain/errors.js';
import { counted } from '../../domain/words.js';
import { openGeoIpData } from '../../providers/lookup/geoip/databases.js';
import { updateGeoIp, type Update } from '../../providers/lookup/geoip/update.js';
import { readSettings } from '../../runtime/settings/index.js';
import type { GeoIpEdition } from '../../telemetry/observe.js';
import { printable } from '../terminal.js';
import { daysSince, remedyFor } from './age.js';

const LABEL_WIDTH = 6;

const labelled = (label: string, text: string): string => label.padEnd(LABEL_WIDTH) + printable(text);

function ageOf(builtAt: string | null): string {
  if (!builtAt) return 'undated';
  return `built on ${builtAt.slice(0, 10)} (${counted(daysSince(builtAt), 'day')} ago)`;
}

function describeEdition(edition: GeoIpEdition): string {
  const { kind, origin, source, builtAt, path } = edition;
  const lines = [`${origin}, ${ageOf(builtAt)}`, origin !== 'own' && source, path, remedyFor(edition)];
  return lines.flatMap((line, index) => (line ? labelled(index === 0 ? kind : '', line) : [])).join('\n');
}

function describeUpdate(update: Update): string {
  switch (update.outcome) {
    case 'updated':
      return 'updated; running workers pick it up within seconds';
    case 'current':
      return 'already the newest that is published';
    case 'own':
      return `not downloaded, since ${update.kind.setting} names your own`;
    case 'failed':
      return `not updated: ${update.reason}`;
  }
}

export async function status(): Promise<void> {
  const data = await openGeoIpData(readSettings());
  for (const edition of await data.editions()) console.log(describeEdition(edition));
  for (const { path, fault } of data.files) {
    if (!fault) continue;
    console.error(`${path} cannot be used: ${messageOf(fault)}. "sagather data update" replaces it.`);
    process.exitCode = 1;
  }
}

export async function update(): Promise<void> {
  const settings = readSettings();
  console.error(`Looking for newer data at ${settings.GEOIP_DOWNLOAD_URL}`);
  for await (const done of updateGeoIp(settings, new AbortController().signal)) {
    const failed = done.outcome === 'failed';
    console[failed ? 'error' : 'log'](labelled(done.kind.name, describeUpdate(done)));
    if (failed) process.exitCode = 1;
  }
  console.log();
  await status();
}
