import { ApiError, ConnectionError } from '../client/errors.js';
import type { ClientOptions } from '../client/transport.js';
import { BAD_USAGE, messageOf, Refusal, StartupError } from '../domain/errors.js';
import { printable, withFlags } from './terminal.js';

/** How a command reaches the API. Without `SAGATHER_URL`, it is where `sagather start` would listen. */
export function clientOptions(env: NodeJS.ProcessEnv = process.env): ClientOptions {
  const url = env.SAGATHER_URL?.trim() || `http://127.0.0.1:${env.PORT?.trim() || 8080}`;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new StartupError('SAGATHER_URL must be an http:// or https:// URL.', BAD_USAGE);
  }
  return {
    url,
    apiKey: env.SAGATHER_API_KEY?.trim(),
    retries: 4,
    onRetry(error) {
      if (error instanceof ApiError) console.error(`Waiting: ${error.message}`);
    },
  };
}

/** An error of the client as the command reports it. */
export function explain(error: unknown): unknown {
  if (error instanceof ConnectionError)
    return new StartupError(`${messageOf(error)}. Run "sagather start", or set SAGATHER_URL.`);
  if (error instanceof ApiError && error.status === 401)
    return new StartupError(
      `${printable(error.message)}\nSet SAGATHER_API_KEY to a valid key. "sagather keys create --role service" makes one.`,
    );
  if (error instanceof Refusal) return new StartupError(withFlags(error.message), BAD_USAGE);
  return error instanceof ApiError ? new StartupError(withFlags(error.message)) : error;
}
