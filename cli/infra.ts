import { startEmbedded } from '../embedded/index.js';
import { ensureSecretsKey } from '../embedded/secrets-key.js';
import { adoptEmbedded } from './adopt-embedded.js';
import { runUntilStopped, type Lifecycle } from './lifecycle.js';

type Embedded = Awaited<ReturnType<typeof startEmbedded>> & {
  /** The key in `DATA_DIR`, if Postgres is embedded and `SECRETS_KEY` is not set. */
  secretsKey?: string;
};

/** Starts the embedded servers that are wanted, for as long as the process lives. */
export async function embedServers(
  { settings, log, signal, onStop }: Lifecycle,
  wanted: { postgres: boolean; temporal: boolean; namespace: string },
): Promise<Embedded> {
  const {
    DATA_DIR: dataDir,
    TEMPORAL_PORT: port,
    TEMPORAL_UI_PORT: uiPort,
    TEMPORAL_CLI_PATH: cliPath,
  } = settings;
  const temporal = wanted.temporal && { port, uiPort, cliPath, namespace: wanted.namespace };
  const embedded = await startEmbedded({ dataDir, postgres: wanted.postgres, temporal, signal, log });
  onStop(() => embedded.stop());
  const needsKey = wanted.postgres && !settings.SECRETS_KEY;
  return needsKey ? { ...embedded, secretsKey: ensureSecretsKey(dataDir) } : embedded;
}

export function infra(): Promise<void> {
  return runUntilStopped(async (lifecycle) => {
    const namespace = process.env.TEMPORAL_NAMESPACE || 'default';
    const embedded = await embedServers(lifecycle, { postgres: true, temporal: true, namespace });
    const { databaseUrl = '', temporalAddress = '', secretsKey } = embedded;
    await adoptEmbedded({ databaseUrl, temporalAddress }, lifecycle.settings, lifecycle.log);
    lifecycle.log.info(`Temporal Web UI: ${lifecycle.settings.TEMPORAL_UI_URL}`);
    console.log(
      JSON.stringify({
        DATABASE_URL: databaseUrl,
        TEMPORAL_ADDRESS: temporalAddress,
        SECRETS_KEY: secretsKey,
      }),
    );
    return {};
  });
}
