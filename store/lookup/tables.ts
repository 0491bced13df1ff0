import type { Sources } from '../../domain/lookup/services.js';
import type { Generated } from 'kysely';
import type { LookupStatus, RawLocation, TargetType } from '../../domain/lookup/lookup.js';
import type { Priority } from '../../domain/runs.js';
import type { Json } from '../columns.js';

export interface LookupTables {
  lookups: {
    id: string;
    seq: Generated<number>;
    tenant: string;
    input: string;
    target: string;
    targetType: TargetType;
    /** The one address that all services use: the target itself, or what its domain first resolved to. */
    address: string | null;
    services: number[];
    sources: Sources;
    priority: Priority;
    fresh: boolean;
    status: Generated<LookupStatus>;
    workflowId: string | null;
    requestId: string;
    createdAt: Generated<Date>;
    completedAt: Date | null;
  };
  lookupCache: {
    tenant: string;
    service: number;
    subject: string;
    result: Json<object>;
    rawLocation: Json<RawLocation | null>;
    cachedAt: Generated<Date>;
    expiresAt: Date;
  };
  /** A row has `gzipped`, or `body` if release 1 wrote it. */
  rawAnswers: {
    key: string;
    tenant: string;
    body: Uint8Array | null;
    gzipped: Uint8Array | null;
    expiresAt: Date;
  };
  rawObjects: { key: string; tenant: string; name: string; expiresAt: Date };
}
