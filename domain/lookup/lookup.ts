import type { ByteRange } from '../bucket.js';
import type { RunInput } from '../runs.js';
import type { LookupService } from './services.js';

export const TARGET_TYPES = ['IPAddress', 'Domain'] as const;
export type TargetType = (typeof TARGET_TYPES)[number];

export const LOOKUP_STATUSES = ['Pending', 'Processing', 'Completed', 'Failed', 'Cancelled'] as const;
export type LookupStatus = (typeof LOOKUP_STATUSES)[number];

export function hasEnded(status: LookupStatus): boolean {
  return status !== 'Pending' && status !== 'Processing';
}

/** Batches store a code as its place in this list, so new ones go at the end. */
export const LOOKUP_ERROR_CODES = [
  'timeout',
  'unresolvable',
  'non_public_address',
  'no_rdap_service',
  'rate_limited',
  'upstream_error',
  'not_applicable',
] as const;
export type LookupErrorCode = (typeof LOOKUP_ERROR_CODES)[number];

interface LookupErrorOptions {
  /** A temporary error, which another try may get past. */
  retryable?: boolean;
  /** Nothing may be sent to `host` before `until` (epoch milliseconds). Implies another try, not before then. */
  wait?: { host: string; until: number };
}

/** Why one service has no result for one target. */
export class LookupError extends Error {
  override readonly name = 'LookupError';
  readonly retryable: boolean;
  readonly wait: LookupErrorOptions['wait'];

  constructor(
    readonly code: LookupErrorCode,
    message: string,
    { retryable = false, wait }: LookupErrorOptions = {},
  ) {
    super(message);
    this.retryable = retryable || wait !== undefined;
    this.wait = wait;
  }
}

/** What the `lookup` workflow is started with. */
export interface LookupRun extends RunInput {
  tenant: string;
  ids: string[];
  services: { name: string; queue: string }[];
  deadlineSeconds: number;
  requestId: string;
}

/** How each service ended, by its name: the result of a lone lookup's run. */
export type ServiceOutcomes = Record<
  string,
  { headline: string } | { errorCode: LookupErrorCode; errorMessage: string | null }
>;

/** Where a source's untouched answer is kept. Stored with each result, so that the store may change. */
export type RawLocation = {
  key: string;
  /** Absent where release 1 stored the answer, uncompressed. */
  encoding?: 'gzip';
} & ({ store: 'postgres' | 'redis' } | { store: 's3'; range: ByteRange });

/** How one service ended for one target. */
export interface Outcome {
  result: object | null;
  errorCode: LookupErrorCode | null;
  errorMessage: string | null;
  durationMs: number;
  cachedAt: Date | null;
  rawLocation: RawLocation | null;
}

export function success(result: object, durationMs: number): Outcome {
  return { result, errorCode: null, errorMessage: null, durationMs, cachedAt: null, rawLocation: null };
}

export function failure(errorCode: LookupErrorCode, errorMessage: string, durationMs: number): Outcome {
  return { result: null, errorCode, errorMessage, durationMs, cachedAt: null, rawLocation: null };
}

/** Each service has its own activity type, so that a history reads `lookUpGeoIP`, `lookUpRDAP`. */
export function lookupActivityName(service: string): string {
  return `lookUp${service}`;
}

export function timeoutOf({ name, queue }: LookupService, deadlineSeconds: number): Outcome {
  const message = `${name} gave no answer in ${deadlineSeconds} s. Its source may be slow, or no worker serves the queue "${queue}".`;
  return failure('timeout', message, Math.round(deadlineSeconds * 1000));
}

/** After this many tries a temporary error is the answer. Waiting for a quota is no try. */
export const MAX_TRIES = 5;

export const backoffMs = (triesMade: number): number => 500 * 2 ** (triesMade - 1);
