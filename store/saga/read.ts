import { sql, type RawBuilder } from 'kysely';
import { notFound } from '../../domain/errors.js';
import type { SagaRecord, SagaStatus } from '../../domain/saga/saga.js';
import type { SagaRef } from '../../domain/saga/type.js';
import type { Db } from '../db.js';
import type { Page, PageRequest } from '../page.js';
import { newestFirst } from '../rows.js';
import { hasReferenceInAnyCase, type ReferenceSearch } from '../search.js';

/** A saga without its input and results, which may be large. */
export type ListedSaga = Omit<
  SagaRecord,
  'input' | 'results' | 'outputTemplate' | 'output' | 'exchanges' | 'publicUrl' | 'callbackKey'
>;

export interface SagaFilter extends PageRequest {
  type?: string | undefined;
  status?: SagaStatus | undefined;
  reference?: string | undefined;
  attention?: boolean | undefined;
}

const OWN_TYPE = sql`
  saga_types t where t.tenant = sagas.tenant and t.name = sagas.type and t.version = sagas.version`;
const LISTED = sql`
  id, seq, tenant, type, version, reference, progress, revision, workflow_id, request_id, created_at, ended_at,
  (select stages from ${OWN_TYPE}) as stages`;

/** Of any tenant: the caller compares. */
export async function findSaga(db: Db, id: string): Promise<SagaRecord | undefined> {
  const { rows } = await sql<SagaRecord>`
    select ${LISTED}, input, results, output, exchanges, public_url, callback_key,
      (select t.output from ${OWN_TYPE}) as output_template
    from sagas where id = ${id}`.execute(db);
  return rows[0];
}

export async function readSaga(db: Db, { tenant, sagaId }: SagaRef): Promise<SagaRecord> {
  const saga = await findSaga(db, sagaId);
  if (saga?.tenant !== tenant) throw notFound('saga', sagaId);
  return saga;
}

async function selectSagas(db: Db, where: RawBuilder<unknown>): Promise<ListedSaga[]> {
  return (await sql<ListedSaga>`select ${LISTED} from sagas where ${where}`.execute(db)).rows;
}

export function listSagas(db: Db, tenant: string, filter: SagaFilter): Promise<Page<ListedSaga>> {
  const { type, status, reference, attention } = filter;
  const columns = { tenant, type, status, reference, needs_attention: attention };
  return newestFirst((where) => selectSagas(db, where), filter, columns);
}

export function searchSagas(db: Db, tenant: string, search: ReferenceSearch): Promise<Page<ListedSaga>> {
  const matches = hasReferenceInAnyCase(search.reference);
  return newestFirst((where) => selectSagas(db, sql`${matches} and ${where}`), search, { tenant });
}
