import { ApiError } from '../client/errors.js';
import type { ClientOptions } from '../client/transport.js';
import { BAD_USAGE, StartupError } from '../domain/errors.js';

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
