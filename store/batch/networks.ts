import { sql } from 'kysely';
import type { RegisteredRange } from '../../domain/batch/reuse.js';
import type { Db } from '../db.js';
import type { Batch } from './read.js';

/** An RDAP result, and the address that it was asked for. */
export interface NetworkAnswer {
  address: string;
  result: RegisteredRange;
}

export async function readNetworkAnswers(db: Db, { seq }: Batch, network: string): Promise<NetworkAnswer[]> {
  const { rows } = await sql<NetworkAnswer>`
    select address, result from batch_networks where batch = ${seq} and network = ${network}`.execute(db);
  return rows;
}

export async function saveNetworkAnswer(
  db: Db,
  { seq, tenant }: Batch,
  network: string,
  { address, result }: NetworkAnswer,
): Promise<void> {
  await sql`
    insert into batch_networks (batch, network, address, tenant, result)
    values (${seq}, ${network}, ${address}, ${tenant}, ${JSON.stringify(result)}) on conflict do nothing
  `.execute(db);
}
