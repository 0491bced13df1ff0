import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { Connection } from '@temporalio/client';
import { stringify } from 'yaml';
import { launch, ROOT, scratchFolder } from '../support/command.js';
import { freePort } from '../support/ports.js';
import { until } from '../support/until.js';

const VERSION = 'v1.32.0';
const HOSTS = ['127.0.0.1', '127.0.0.2'];
/** Temporal's Postgres schema keeps it in a smallint. */
const HIGHEST_MEMBERSHIP_PORT = 32_767;
const DATABASES = { temporal: 'temporal', visibility: 'temporal_visibility' };

/** Builds Temporal's server with Go, once, and gives the folder with its two programs and its schemas. */
export function buildTemporalServer() {
  const folder = join(
    process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
    'sagather',
    `temporal-server-${VERSION}`,
  );
  if (existsSync(folder)) return folder;
  console.error(`Building Temporal ${VERSION} into ${folder}, which takes about seven minutes...`);
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  const env = { ...process.env, CGO_ENABLED: '0' };
  const { Dir: source } = JSON.parse(
    execFileSync('go', ['mod', 'download', '-json', `go.temporal.io/server@${VERSION}`], {
      cwd: dirname(folder),
      env,
    }),
  );
  execFileSync(
    'go',
    ['build', '-tags', 'disable_grpc_modules', '-o', partial, './cmd/server', './cmd/tools/sql'],
    { cwd: source, env, stdio: ['ignore', 2, 2] },
  );
  execFileSync('cp', ['-R', join(source, 'schema/postgresql/v12'), join(partial, 'schema')]);
  execFileSync('chmod', ['-R', 'u+w', partial]);
  renameSync(partial, folder);
  return folder;
}

function configOf(host, ports, database) {
  const store = (databaseName) => ({
    sql: {
      pluginName: 'postgres12',
      databaseName,
      connectAddr: database.host,
      connectProtocol: 'tcp',
      user: database.username,
      password: decodeURIComponent(database.password),
      maxConns: 10,
      maxIdleConns: 10,
    },
  });
  const services = Object.entries(ports).map(([name, rpc]) => [name, { rpc: { ...rpc, bindOnIP: host } }]);
  const own = {
    enabled: true,
    initialFailoverVersion: 1,
    rpcName: 'frontend',
    rpcAddress: `${host}:${ports.frontend.grpcPort}`,
  };
  return stringify({
    log: { stdout: true, level: 'fatal' },
    persistence: {
      defaultStore: 'main',
      visibilityStore: 'visibility',
      numHistoryShards: 4,
      datastores: { main: store(DATABASES.temporal), visibility: store(DATABASES.visibility) },
    },
    global: { membership: { maxJoinDuration: '30s', broadcastAddress: host } },
    services: Object.fromEntries(services),
    clusterMetadata: {
      failoverVersionIncrement: 10,
      masterClusterName: 'active',
      currentClusterName: 'active',
      clusterInformation: { active: own },
    },
    dynamicConfigClient: { filepath: join(ROOT, 'docker/temporal-config.yml'), pollInterval: '60s' },
  });
}

/** Two nodes that each run all of Temporal's services, on the Postgres at `databaseUrl`, with the namespace `default`. */
export async function startCluster(databaseUrl, sql) {
  const folder = buildTemporalServer();
  const database = new URL(databaseUrl);
  for (const [schema, name] of Object.entries(DATABASES)) {
    await sql(`create database ${name}`);
    const where = [
      '--plugin',
      'postgres12',
      '--ep',
      database.hostname,
      '-p',
      database.port,
      '-u',
      database.username,
      '--db',
      name,
    ];
    for (const command of [
      ['setup-schema', '-v', '0.0'],
      ['update-schema', '-d', join(folder, 'schema', schema, 'versioned')],
    ])
      execFileSync(join(folder, 'sql'), [...where, ...command], {
        env: { SQL_PASSWORD: decodeURIComponent(database.password) },
        stdio: 'pipe',
      });
  }
  const ports = {};
  for (const service of ['frontend', 'history', 'matching', 'worker'])
    ports[service] = {
      grpcPort: await freePort(),
      membershipPort: await freePort({ highest: HIGHEST_MEMBERSHIP_PORT }),
    };

  let closed = false;
  const nodes = [];
  for (const host of HOSTS) {
    const config = join(scratchFolder(), 'temporal.yml');
    writeFileSync(config, configOf(host, ports, database));
    const node = {
      host,
      port: ports.frontend.grpcPort,
      start() {
        if (closed) return;
        node.process = launch(join(folder, 'server'), ['--config-file', config, '--allow-no-auth', 'start']);
        // A node that starts while Postgres is away gives up, and its supervisor starts it again.
        void node.process.exited.then((code) => code !== 'SIGKILL' && setTimeout(node.start, 1000));
      },
    };
    node.start();
    nodes.push(node);
    const connection = Connection.lazy({ address: `${host}:${node.port}` });
    const request = { namespace: 'default', workflowExecutionRetentionPeriod: { seconds: 86_400 } };
    await until(
      `the Temporal node on ${host}`,
      async () => {
        await connection.workflowService.registerNamespace(request).catch(() => null);
        return connection.workflowService.countWorkflowExecutions(request);
      },
      { timeoutMs: 120_000, everyMs: 500 },
    );
    await connection.close();
  }
  return {
    nodes,
    close() {
      closed = true;
      return Promise.all(nodes.map((node) => node.process.stop('SIGKILL')));
    },
  };
}
