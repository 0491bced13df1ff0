import { importBuilt } from './built.js';

/** Stands in for a dependency that a worker is handed, but does not use before its first task. */
const unused = new Proxy(() => undefined, {
  get: (_target, name) => (name === 'then' ? undefined : unused),
  apply: () => unused,
});

/** The workflow types, and the activities that each task queue serves. */
export async function readTemporalNames(checkout) {
  const { QUEUES } = await importBuilt(checkout, 'domain/queues.js');
  const { planQueue } = await importBuilt(checkout, 'workers/queues.js');
  const { readSettings } = await importBuilt(checkout, 'runtime/settings/index.js');
  const known = {
    settings: readSettings({ RDAP_BOOTSTRAP_URL: 'http://127.0.0.1:1', DNS_SERVERS: '127.0.0.1:1' }),
    payloadKey: Buffer.alloc(32),
    redis: undefined,
  };
  const runtime = new Proxy(known, { get: (_target, name) => (name in known ? known[name] : unused) });

  const queues = {};
  for (const queue of QUEUES) {
    const plan = await planQueue(queue, runtime);
    if (!plan) continue;
    queues[queue] = Object.keys(plan.options.activities).sort();
    await plan.close?.();
  }
  return { workflows: Object.keys(await importBuilt(checkout, 'workflows/index.js')), queues };
}

/** The Updates, signals and queries of each workflow type that has run in a namespace, as one run reports them. */
export async function readHandlers(temporal) {
  const runs = new Map();
  for await (const run of temporal.workflow.list()) runs.set(run.type, run);
  const names = (definitions) =>
    (definitions ?? [])
      .map(({ name }) => name)
      .filter((name) => !name.startsWith('__'))
      .sort();
  const handlers = [...runs.keys()].sort().map(async (type) => {
    const { workflowId, runId } = runs.get(type);
    const { definition } = await temporal.workflow
      .getHandle(workflowId, runId)
      .query('__temporal_workflow_metadata');
    const { updateDefinitions, signalDefinitions, queryDefinitions } = definition;
    return [
      type,
      {
        updates: names(updateDefinitions),
        signals: names(signalDefinitions),
        queries: names(queryDefinitions),
      },
    ];
  });
  return Object.fromEntries(await Promise.all(handlers));
}
