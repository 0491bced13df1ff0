import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { LookupError } from '../../domain/lookup/lookup.js';
import { mapFields, TARGET, VARIABLE, type Source } from '../../domain/lookup/source.js';
import type { HostRateLimiter } from '../../domain/host-rate.js';
import { createRedactor, secretsInUrl } from '../../domain/secret/redact.js';
import { SECOND } from '../../domain/time.js';
import { createHostResolver } from '../dns/hosts.js';
import { createHttpClient, textOf, type HttpResponse } from '../http/client.js';
import { trustedRoute } from '../http/connect.js';
import { exchange, statusError } from './http/exchange.js';
import { createPacing } from './http/pacing.js';
import type { LookupProvider } from './provider.js';

const REQUEST_MS = 10 * SECOND;
const MAX_RESULT_KIB = 64;
const SECRET_HEADER = /auth|key|token|secret|cookie/i;

function variablesOf({ name, url, headers }: Source, env: NodeJS.ProcessEnv): Map<string, string> {
  const variables = new Map<string, string>();
  for (const [, variable = ''] of [url, ...Object.values(headers)].join('\n').matchAll(VARIABLE)) {
    const value = env[variable]?.trim() ?? '';
    if (!/^[ -~]+$/.test(value))
      throw new StartupError(
        `${variable} must be set to one line of ASCII, since the source ${name} in LOOKUP_SOURCES names it.`,
        BAD_USAGE,
      );
    variables.set(variable, value);
  }
  return variables;
}

function answerOf(response: HttpResponse): unknown {
  const { status, url } = response;
  if (status === 404) return undefined;
  const fault = (what: string): LookupError => new LookupError('upstream_error', `${url.host} ${what}`);
  if (status === 401 || status === 403)
    throw fault(`refused the request (HTTP ${status}). Check the source's key.`);
  if (status >= 300 && status < 400)
    throw fault(
      `answered with a redirect (HTTP ${status}), which is not followed. Put the final address in url.`,
    );
  if (status !== 200) throw statusError(response);
  try {
    return JSON.parse(textOf(response));
  } catch {
    throw fault('answered with something other than JSON.');
  }
}

/** A provider for one of the operator's own sources. The operator chose its URL, so that needs no guard. */
export function createSourceProvider(
  source: Source,
  rateLimiter: HostRateLimiter,
  env: NodeJS.ProcessEnv,
): LookupProvider {
  const variables = variablesOf(source, env);
  const fill = (template: string, escape = (text: string): string => text): string =>
    template.replace(VARIABLE, (_, variable: string) => escape(variables.get(variable) ?? ''));
  const template = fill(source.url, encodeURIComponent);
  const headers: Record<string, string> = { accept: 'application/json' };
  for (const [name, value] of Object.entries(source.headers)) headers[name.toLowerCase()] = fill(value);

  // Some APIs echo the request.
  const redactor = createRedactor([
    ...variables.values(),
    ...secretsInUrl(template),
    ...Object.entries(headers).flatMap(([name, value]) => (SECRET_HEADER.test(name) ? value : [])),
  ]);

  function resultOf(response: HttpResponse): object {
    const json = redactor.json(JSON.stringify(mapFields(source.fields, answerOf(response))));
    if (json.length <= MAX_RESULT_KIB * 1024) return JSON.parse(json) as object;
    throw new LookupError(
      'upstream_error',
      `The fields from ${response.url.host} are over ${MAX_RESULT_KIB} KiB. Map smaller parts of its answer.`,
    );
  }

  const client = createHttpClient(trustedRoute(createHostResolver([])));
  const pacing = createPacing(rateLimiter, source.ratePerSecond);
  return {
    async lookup(subject, call) {
      const url = new URL(template.replace(TARGET, encodeURIComponent(subject)));
      await pacing.awaitTurn(url, call);
      const response = await exchange(client, { url, headers, timeoutMs: REQUEST_MS, signal: call.signal });
      await pacing.heed(response);
      return { result: resultOf(response), cacheSeconds: source.cacheSeconds };
    },
    close: () => client.close(),
  };
}
