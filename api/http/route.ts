import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import type { Caller, KeyClaim, Role } from '../../domain/access.js';
import type { Runtime } from '../../runtime/runtime.js';
import type { Watched } from '../../runtime/watch.js';
import type { AcceptLookup } from '../../store/lookup/accept.js';
import type { ReadLookup } from '../../store/lookup/read.js';
import type { ResultStore } from '../../store/lookup/result-store.js';
import type { WriteRecord } from '../record/writer.js';
import type { PublishQueue } from '../topic/publish-queue.js';
import type { Upload } from './body.js';

/** What a route's handler may use. */
export interface Services extends Runtime {
  /** The parts of this process, beyond Postgres and Temporal, that must be up for it to be ready. */
  readiness: Record<string, () => boolean>;
  /** For a route that learns from the request which limit applies. */
  rateLimits: (tier: RateTier, client: string) => Promise<void>;
  acceptLookup: AcceptLookup;
  readLookup: ReadLookup;
  resultStore: ResultStore;
  writeRecord: WriteRecord;
  queuePublish: PublishQueue;
  vacuumMessages: (taken: number) => void;
}

/** One request, validated. */
export interface Call<Params = unknown, Query = unknown, Body = unknown> {
  params: Params;
  query: Query;
  body: Body;
  /** The body, if it came in one of the route's `upload` types. `body` is then undefined. */
  upload: Upload | undefined;
  caller: Caller;
  tenant: string;
  requestId: string;
  request: IncomingMessage;
  /** The request's `Idempotency-Key`, which the store writes in the transaction of the change. */
  claim: KeyClaim | undefined;
  /** Aborted when the client has gone or the server drains. */
  readonly signal: AbortSignal;
  /** Reads the thing once it has settled, or after `?wait=` seconds, or else `defaultSeconds`. */
  wait<T>(watched: Watched<T>, defaultSeconds?: number): Promise<T>;
}

export interface JsonReply<Body> {
  /** The route's first status, unless given. */
  status?: number;
  location?: string;
  body: Body;
}

export interface MediaReply {
  status?: number;
  contentType: string;
  headers?: Record<string, string>;
  content: string | Uint8Array | AsyncIterable<string | Uint8Array>;
}

export type RateTier = 'none' | 'lookupSubmit' | 'lookupRead' | 'other';

/** One declaration validates, authorizes, limits and documents a route. */
export interface Route<Params = unknown, Query = unknown, Body = unknown, Answer = unknown> {
  method: 'get' | 'post' | 'put' | 'delete';
  /** In OpenAPI's form. A path under `/api` is also served under `/api/v1`. */
  path: string;
  operationId: string;
  tag: string;
  summary: string;
  description?: string;
  /** The least role that may call it. */
  access: Role | 'open';
  /** `other` unless given. */
  limit?: RateTier;
  /** Whether it takes `Idempotency-Key`. True for a POST unless given. */
  idempotent?: boolean;
  params?: z.ZodType<Params> & { shape: object };
  query?: z.ZodType<Query> & { shape: object };
  body?: z.ZodType<Body>;
  /**
   * Keeps numbers as written in the body's `z.unknown()` fields and in the response. Such a field may hold a
   * `LosslessNumber`, so write it with `stringifyExact`.
   */
  exactNumbers?: boolean;
  /** Takes a body of these media types as bytes, in `Call.upload`. With `body`, JSON is still parsed. */
  upload?: string[];
  /** Takes a body of any other media type as an upload too. */
  isUpload?: (bytes: Buffer, mediaType: string) => boolean;
  /** 1 MiB unless given. */
  maxBytes?: number;
  /** What to do with a larger body. */
  ifTooLarge?: string;
  /** The statuses of success: 200 unless given. */
  statuses?: [number, ...number[]];
  /** The schema of the JSON answer, or the media types of another kind. Absent for a 204. */
  answer?: z.ZodType<Answer> | string[];
  /** Statuses of refusal beyond those that follow from the declaration. */
  refusals?: number[];
  handle(
    call: Call<Params, Query, Body>,
    services: Services,
  ): Promise<JsonReply<NoInfer<Answer>> | MediaReply>;
}

/** Infers a handler's types from its schemas. */
export function route<Params, Query, Body, Answer = undefined>(
  declaration: Route<Params, Query, Body, Answer>,
): Route {
  return declaration;
}

export function takesKey({ idempotent, method }: Route): boolean {
  return idempotent ?? method === 'post';
}
