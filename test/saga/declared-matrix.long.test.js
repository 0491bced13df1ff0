import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import { ok } from '../support/http.js';
import { KINDS, startLedgerService } from '../support/ledger-service.js';
import { sagaEnded, sagaWhen } from '../support/sagas.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

const WORKER = 'worker workflows sagas';
const PATIENCE = { timeoutMs: 150_000, everyMs: 500 };

/**
 * What each fault does to a request. `refuses` meets every try, and the others only the first. A service that
 * refuses after the effect is one whose first response was lost, and that then says "already exists".
 */
const FAULTS = {
  refuses: ({ answer, drop, count }, when) => (when === 'after' && count === 1 ? drop() : answer(409)),
  fails: ({ answer }) => answer(500),
  hangs: () => null,
  drops: ({ drop }) => drop(),
  'outlives the worker': () => null,
};

/** A killed worker's request counts as under way until it would have timed out. */
const TIMEOUT_SECONDS = { hangs: 3, 'outlives the worker': 25 };

/** A row is one saga, which has a step of each kind. Its last step refuses if the row `rollsBack`. */
const ROWS = Object.keys(FAULTS).flatMap((fault) =>
  Object.keys(KINDS).flatMap((kind) =>
    [
      { purpose: 'do', when: 'before', rollsBack: false },
      { purpose: 'do', when: 'after', rollsBack: false },
      // The undo then needs the result whose first response was lost.
      { purpose: 'do', when: 'after', rollsBack: true },
      { purpose: 'undo', when: 'before', rollsBack: true },
      { purpose: 'undo', when: 'after', rollsBack: true },
    ].map((row) => ({ fault, kind, ...row })),
  ),
);

const isRefused = ({ fault, when }) => fault === 'refuses' && when === 'before';

/** Why the row's saga must need attention, or null if it must end by itself. */
function expectedFlag(row) {
  if (isRefused(row)) return row.purpose === 'undo' ? 'stuck' : null;
  if (row.kind === 'plain') return 'unknownOutcome';
  return row.fault === 'refuses' && row.kind !== 'checked' ? 'unknownOutcome' : null;
}

const titleOf = ({ fault, kind, purpose, when, rollsBack }) =>
  `the ${kind} ${purpose} ${fault} ${when} its effect${rollsBack ? ', in a rollback' : ''}`;

describe('a saga of declared steps whose requests go wrong', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, ['api', WORKER]);
  const outcomes = new Map();
  let service;

  /** Starts the row's saga. `struck` says whether its fault has been met. */
  async function start(row) {
    const run = { struck: false };
    function trouble(request) {
      if (request.purpose !== row.purpose || (request.count > 1 && row.fault !== 'refuses')) return false;
      if (row.when === 'after' && request.count === 1) request.apply();
      FAULTS[row.fault](request, row.when);
      return (run.struck = true);
    }
    run.ledgers = Object.keys(KINDS).map((kind) => service.open(kind, kind === row.kind ? trouble : null));
    const steps = run.ledgers.map(({ kind, url }) => ({
      name: kind,
      ...KINDS[kind](url),
      timeoutSeconds: (kind === row.kind && TIMEOUT_SECONDS[row.fault]) || 60,
      ...(kind === row.kind && row.fault === 'refuses' && { retrySeconds: 8 }),
    }));
    if (row.rollsBack) {
      const { url } = service.open('plain', ({ answer }) => answer(422));
      steps.push({ name: 'last', do: { url }, undo: 'none', timeoutSeconds: 60 });
    }
    const type = randomUUID();
    await ok(stack.api.put(`/api/saga-types/${type}`, { steps }));
    run.saga = await ok(stack.api.post('/api/sagas', { type, input: {} }), 202);
    return run;
  }

  /** Does what an operator would: looks at the service's own records, and tells the saga. */
  async function resolve(saga, { purpose, kind }, flag, ledger) {
    let finding = {};
    if (flag === 'stuck') ledger.apply(purpose);
    else if (ledger.effects[purpose] === 0) finding = { outcome: 'notDone' };
    else finding = { outcome: 'done', ...(purpose === 'do' && { result: { id: ledger.id } }) };
    await ok(
      stack.api.post(`/api/sagas/${saga.sagaId}/attention`, { action: 'resolve', step: kind, ...finding }),
    );
  }

  async function finish(row, run) {
    const { kind, purpose } = row;
    const troubled = run.ledgers.find((ledger) => ledger.kind === kind);
    const settled = ({ endedAt, attention }) => endedAt || attention;
    let saga = await sagaWhen(stack.api, run.saga, 'an end or a flag', settled, PATIENCE);
    assert.ok(run.struck, `the fault was never met: ${saga.reason}`);

    const flag = saga.attention && (saga.attention.cause ?? 'stuck');
    assert.equal(flag, expectedFlag(row), JSON.stringify(saga.attention ?? saga.reason));
    if (flag) {
      assert.deepEqual([saga.attention.step, saga.attention.undo], [kind, purpose === 'undo']);
      if (kind === 'plain' && flag === 'unknownOutcome') assert.equal(troubled.keys[purpose].length, 1);
      await resolve(saga, row, flag, troubled);
      saga = await sagaEnded(stack.api, saga, PATIENCE);
    }

    if (row.fault === 'outlives the worker')
      assert.match(JSON.stringify(saga.timeline), /The worker stopped/);

    const failsThere = isRefused(row) && purpose === 'do';
    const rollsBack = row.rollsBack || failsThere;
    assert.deepEqual([saga.status, saga.warnings], [rollsBack ? 'RolledBack' : 'Completed', []]);
    for (const [index, ledger] of run.ledgers.entries()) {
      const isDone = !failsThere || index < run.ledgers.indexOf(troubled);
      const effects = { do: Number(isDone), undo: Number(isDone && rollsBack) };
      assert.deepEqual({ [ledger.kind]: ledger.effects }, { [ledger.kind]: effects });
      for (const [each, keys] of Object.entries(ledger.keys)) {
        const where = `the ${ledger.kind} ${each} arrived ${keys.length} times`;
        assert.ok(
          keys.every((key) => key && key === keys[0]),
          `${where}, with the keys ${keys}`,
        );
        if (ledger !== troubled || each !== purpose) assert.equal(keys.length, effects[each], where);
      }
    }
    // A POST that is not idempotent is sent again only once a check or a person has found that it had no effect.
    if (['plain', 'checked'].includes(kind) && flag !== 'stuck')
      assert.equal(troubled.keys[purpose].length, row.when === 'before' && !failsThere ? 2 : 1);

    const workflow = stack.temporal.workflow.getHandle(saga.workflowId);
    await until('the run to close', async () => (await workflow.describe()).status.name === 'COMPLETED');
  }

  function keep(row, outcome) {
    outcomes.set(row, outcome);
    outcome.catch(() => null);
  }

  before('kill the worker while it waits for many responses, then start the other rows', async function () {
    this.timeout(240_000);
    service = await startLedgerService();
    const doomed = ROWS.filter(({ fault }) => fault === 'outlives the worker');
    const runs = await Promise.all(doomed.map(start));
    await until('every request to be held', () => runs.every(({ struck }) => struck));
    await stack.processes[1].stop('SIGKILL');
    await stack.run(WORKER);

    doomed.forEach((row, index) => keep(row, finish(row, runs[index])));
    const limit = pLimit(16);
    for (const row of ROWS.filter((each) => !doomed.includes(each)))
      keep(
        row,
        limit(async () => finish(row, await start(row))),
      );
  });
  after(() => service?.close());

  for (const row of ROWS) {
    const ending = expectedFlag(row) ? 'is flagged, and then resolved,' : 'ends by itself';
    it(`${ending} when ${titleOf(row)}`, () => outcomes.get(row)).timeout(360_000);
  }
});
