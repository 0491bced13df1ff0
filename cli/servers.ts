import { runningPostgresUrl } from '../embedded/postgres.js';
import { runningTemporal } from '../embedded/temporal.js';
import type { Settings } from '../runtime/settings/index.js';
import { readTemporalConfig, type TemporalConfig } from '../runtime/temporal.js';

/** The embedded server takes no API key and no TLS. */
export function embeddedTemporal(address: string, namespace: string): TemporalConfig {
  return { namespace, connection: { address }, embedded: true };
}

/** The Temporal that the `TEMPORAL_` variables name, if they name one. */
export function givenTemporal(settings: Settings): TemporalConfig | undefined {
  const { namespace, connection } = readTemporalConfig();
  const address = settings.TEMPORAL_ADDRESS ?? connection.address;
  return address ? { namespace, connection: { ...connection, address } } : undefined;
}

/** The Temporal that the settings name, else the embedded one of `DATA_DIR` if it is running. */
export function findTemporal(settings: Settings): TemporalConfig | undefined {
  const given = givenTemporal(settings);
  const running = given ? undefined : runningTemporal(settings.DATA_DIR);
  return running
    ? embeddedTemporal(running.address, process.env.TEMPORAL_NAMESPACE || running.namespace)
    : given;
}

/** `DATABASE_URL`, else the embedded Postgres of `DATA_DIR` if it is running. */
export async function findPostgres(settings: Settings): Promise<string | undefined> {
  return settings.DATABASE_URL ?? (await runningPostgresUrl(settings.DATA_DIR));
}
