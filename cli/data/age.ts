import { DAY } from '../../domain/time.js';
import type { GeoIpEdition } from '../../telemetry/observe.js';

const STALE_DAYS = 90;

const REMEDIES = {
  own: 'Replace it with a newer file, which needs no restart.',
  downloaded: 'Run "sagather data update", or set GEOIP_AUTO_UPDATE=on.',
  bundled: 'The bundled data is no longer updated. Run "sagather data update", or set GEOIP_AUTO_UPDATE=on.',
};

export const daysSince = (time: string): number =>
  Math.max(0, Math.floor((Date.now() - Date.parse(time)) / DAY));

/** What to do about data that is too old, and nothing for other data. */
export function remedyFor({ origin, builtAt }: GeoIpEdition): string | undefined {
  return builtAt && daysSince(builtAt) > STALE_DAYS ? REMEDIES[origin] : undefined;
}
