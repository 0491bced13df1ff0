import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../domain/errors.js';
import { HOUR } from '../domain/time.js';
import type { LookupProvider, ProviderContext } from '../providers/lookup/provider.js';
import type { Runtime } from '../runtime/runtime.js';
import { observe, onObservation } from '../telemetry/observe.js';

async function keepUpdated({ settings, log }: Runtime, signal: AbortSignal): Promise<void> {
  const { updateInTurn } = await import('../providers/lookup/geoip/update.js');
  function failed(reason: string): void {
    observe({ kind: 'geoIpUpdateFailed' });
    log.warn({ reason }, 'the GeoIP update failed, and will be tried again within seven hours');
  }
  while (!signal.aborted) {
    try {
      for await (const update of updateInTurn(settings, signal)) {
        if (update.outcome === 'failed') failed(update.reason);
        if (update.outcome === 'updated') log.info({ kind: update.kind.name }, 'downloaded newer GeoIP data');
      }
    } catch (error) {
      if (error !== signal.reason) failed(messageOf(error));
    }
    await sleep(HOUR, null, { signal }).catch(() => null);
  }
}

/** The GeoIP provider, whose data is logged and kept up to date until it closes. */
export async function openGeoIp(context: ProviderContext, runtime: Runtime): Promise<LookupProvider> {
  const { settings, log } = runtime;
  onObservation((seen) => {
    if (seen.kind === 'geoIpData') log.info({ data: seen.editions }, 'GeoIP data in use');
    if (seen.kind === 'geoIpFileRefused')
      log.warn(
        { path: seen.path, reason: seen.reason },
        'a GeoIP file cannot be used, so the last good data stays',
      );
  });
  const provider = await (await import('../providers/lookup/geoip.js')).createProvider(context);
  const stopping = new AbortController();
  const updating = settings.GEOIP_AUTO_UPDATE ? keepUpdated(runtime, stopping.signal) : undefined;
  return {
    ...provider,
    async close() {
      stopping.abort();
      await Promise.all([updating, provider.close?.()]);
    },
  };
}
