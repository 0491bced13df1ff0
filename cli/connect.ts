import { ApiError, ConnectionError, Sagather } from '../client/index.js';
import { BAD_USAGE, messageOf, Refusal, StartupError } from '../domain/errors.js';
import type { LocalService } from './local/attach.js';
import { printable, withFlags } from './terminal.js';

/** Without `SAGATHER_URL`, the API is where `sagather start` would listen. */
function apiUrl({ SAGATHER_URL, PORT }: NodeJS.ProcessEnv): string {
  const url = SAGATHER_URL?.trim() || `http://127.0.0.1:${PORT?.trim() || 8080}`;
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url;
  throw new StartupError('SAGATHER_URL must be an http:// or https:// URL.', BAD_USAGE);
}

/** An error of the client as the command reports it. */
function explain(error: unknown, local: LocalService | undefined): unknown {
  if (error instanceof ConnectionError) {
    const advice = !local
      ? 'Add --local to run it for the length of this command, or run "sagather start", or set SAGATHER_URL.'
      : `The service on DATA_DIR has stopped.${local.isTemporary() ? ` Its log is ${local.logPath}` : ''}`;
    return new StartupError(`${messageOf(error)}. ${advice}`);
  }
  if (error instanceof ApiError && error.status === 401)
    return new StartupError(
      `${printable(error.message)}\nSet SAGATHER_API_KEY to a valid key. "sagather keys create --role service" makes one.`,
    );
  if (error instanceof Refusal) return new StartupError(withFlags(error.message), BAD_USAGE);
  return error instanceof ApiError ? new StartupError(withFlags(error.message)) : error;
}

/** Runs a command's work on the API. With `--local`, the work begins at once, and its requests wait for the service. */
export async function withApi(
  options: { local?: boolean; exactNumbers?: boolean },
  work: (client: Sagather, local: LocalService | undefined) => Promise<void>,
): Promise<void> {
  const local = options.local ? (await import('./local/attach.js')).attachLocal() : undefined;
  const client = new Sagather({
    url: local?.url ?? apiUrl(process.env),
    apiKey: process.env.SAGATHER_API_KEY?.trim(),
    retries: 4,
    exactNumbers: options.exactNumbers,
    onRetry(error) {
      if (error instanceof ApiError) console.error(`Waiting: ${error.message}`);
    },
  });
  try {
    await work(client, local);
  } catch (error) {
    throw explain(error, local);
  }
}
