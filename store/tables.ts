import type { Generated } from 'kysely';
import type { Json } from './columns.js';
import type { LookupTables } from './lookup/tables.js';

export interface Tables extends LookupTables {
  idempotencyKeys: {
    tenant: string;
    customer: string;
    key: string;
    fingerprint: string;
    answer: Json<unknown>;
    expiresAt: Date;
  };
  documents: { url: string; text: string; fetchedAt: Generated<Date> };
}
