import type { LookupJob } from '../../client/index.js';
import { NO_LISTS } from '../../domain/list/describe.js';
import { headlineOf } from '../../domain/lookup/describe.js';
import { inWords } from '../words.js';

type Result = Record<string, unknown>;

/** A result whose note points to a screen, where the API's points to a command. */
export const forScreen = (service: string, result: Result): Result =>
  service === 'Lists' && plain(result.note).startsWith(NO_LISTS)
    ? { ...result, note: `${NO_LISTS} Add one under “Lists”.` }
    : result;

export const resultHeadline = (service: string, result: Result): string =>
  headlineOf(service, forScreen(service, result));

/** A lookup in one line: where the target is and whose it is, or else what the first service that answered says. */
export function headline({ results }: LookupJob): string {
  const located = results.find(({ service, result }) => service === 'GeoIP' && result?.found);
  if (located?.result) return headlineOf('GeoIP', located.result);
  const first =
    results.find(({ result }) => result?.found) ?? results.find(({ result }) => result) ?? results[0];
  if (!first) return '';
  return `${first.service}: ${first.result ? resultHeadline(first.service, first.result) : (first.errorMessage ?? 'failed')}`;
}

export const fieldLabel = (name: string): string =>
  inWords(name).replace(/^(Asn|Cidr)/, (word) => word.toUpperCase());

/** A field of a result as text. */
export function plain(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.map(plain).join(', ');
  if (typeof value === 'object')
    return Object.values(value ?? {})
      .map(plain)
      .join(' ')
      .trim();
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
