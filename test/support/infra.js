import { randomBytes } from 'node:crypto';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { sagather } from './command.js';
import { freePort } from './ports.js';
import { until } from './until.js';

let shared;

/** The run's one Temporal and one Postgres, started on first need. */
export function sharedInfra() {
  return (shared ??= (async () => {
    const ports = { TEMPORAL_PORT: await freePort(), TEMPORAL_UI_PORT: await freePort() };
    // The first run on a machine downloads the Temporal CLI.
    const { stdout, exited } = await sagather(['infra'], ports).printed(/TEMPORAL_ADDRESS.*\n/, 300_000);
    void exited.then(() => (shared = undefined));
    return { ...JSON.parse(stdout), TEMPORAL_UI_URL: `http://127.0.0.1:${ports.TEMPORAL_UI_PORT}` };
  })());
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
