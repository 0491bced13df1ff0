import { randomBytes } from 'node:crypto';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { ownInfra } from './infra-owner.js';
import { until } from './until.js';

/** The run's one Temporal and one Postgres, started on first need. Without test/run.js, this process starts them. */
export async function sharedInfra() {
  if (!process.env.TEST_INFRA_URL) return ownInfra();
  const response = await fetch(process.env.TEST_INFRA_URL, { headers: { connection: 'close' } });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

const uniqueName = () => `test_${randomBytes(6).toString('hex')}`;

/** The URL of an empty database. */
export async function newDatabase() {
  const url = new URL((await sharedInfra()).DATABASE_URL);
  const admin = new pg.Client(url.href);
  await admin.connect();
  const name = uniqueName();
  await admin.query(`create database ${name}`);
  await admin.end();
  url.pathname = name;
  return url.href;
}

/** A client of an empty namespace. */
export async function newNamespace() {
  const connection = await Connection.connect({ address: (await sharedInfra()).TEMPORAL_ADDRESS });
  const namespace = uniqueName();
  await connection.workflowService.registerNamespace({
    namespace,
    workflowExecutionRetentionPeriod: { seconds: 86_400 },
  });
  const client = new Client({ connection, namespace });
  await until('the namespace', () => client.workflow.count());
  return client;
}
