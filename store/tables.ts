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
  outbox: {
    subject: string;
    tenant: string;
    kind: string;
    workflowId: string;
    attempt: Generated<number>;
    priority: number;
    summary: string;
    input: Json<object>;
    trace: string | null;
    owedAt: Generated<Date>;
    dueAt: Generated<Date>;
    busyUntil: Date | null;
    checkedAt: Date | null;
  };
  documents: { url: string; text: string; fetchedAt: Generated<Date> };
}
