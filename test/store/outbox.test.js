import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { openDb } from '../../store/db.js';
import { migrate } from '../../store/migrate.js';
import { claimRuns, WAITING_PER_SLOT } from '../../store/outbox/claim.js';
import {
  deleteFinishedRuns,
  enqueueOrExpediteRun,
  enqueueRuns,
  markRunning,
  markWaiting,
  postponeRun,
  releaseSlot,
  replaceRun,
} from '../../store/outbox/runs.js';
import { RUN_KINDS } from '../../store/outbox/kinds.js';
import { claimSignals, enqueueSignal, finishSignal } from '../../store/outbox/signals.js';
import { newDatabase } from '../support/infra.js';

describe('the outbox', () => {
  // Slots that do not lapse while a test runs.
  const kinds = RUN_KINDS.map((kind) => ({ ...kind, slotSeconds: 600 }));
  let db;
  before(async function () {
    this.timeout(360_000);
    const url = await newDatabase();
    await migrate(url);
    db = openDb(url, 4);
  });
  afterEach(() => sql`truncate outbox, outbox_turns`.execute(db));
  after(() => db.destroy());

  function enqueue(tenant, count, more) {
    const run = () => ({
      kind: 'order',
      tenant,
      subject: randomUUID(),
      workflowId: randomUUID(),
      priority: 3,
      summary: '',
      input: {},
      ...more,
    });
    return enqueueRuns(db, Array.from({ length: count }, run));
  }
  async function start(slots) {
    const runs = await claimRuns(db, kinds, slots);
    await markRunning(db, runs);
    return runs;
  }
  const finish = (runs) =>
    deleteFinishedRuns(
      db,
      runs.map(({ subject }) => subject),
    );

  for (const { name: kind } of RUN_KINDS) {
    it(`starts a late tenant's ${kind} run next, however long another's backlog is`, async () => {
      await enqueue('a', 600, { kind, priority: 2 });
      const first = await start(1);
      await enqueue('b', 1, { kind });
      assert.deepEqual(await start(1), []);
      await finish(first);
      assert.ok((await start(1)).some(({ tenant }) => tenant === 'b'));
    });
  }

  it('serves more tenants than it has slots in strict turns, and the most urgent of each first', async () => {
    for (const tenant of 'abcde') await enqueue(tenant, 3);
    await enqueue('a', 1, { priority: 2 });
    const served = [];
    for (let turn = 0; turn < 10; turn++) {
      served.push(...(await start(1)));
      await finish(served.slice(-1));
    }
    assert.deepEqual(served.map(({ tenant }) => tenant).join(''), 'bcdeabcdea');
    assert.equal(served[4].priority, 2);
  });

  it('gives a whole backlog of lookups to one of the relays that claim at once', async () => {
    for (let round = 0; round < 20; round++) {
      await enqueue('a', 50, { kind: 'lookup' });
      const claims = await Promise.all([1, 2, 3].map(() => claimRuns(db, kinds, 100)));
      assert.deepEqual(claims.map(({ length }) => length).sort(), [0, 0, 50]);
      await finish(claims.flat());
    }
  });

  it('replaces a run that keeps being lost after a pause that doubles, up to 15 minutes', async () => {
    await enqueue('a', 1);
    const pauses = [];
    for (let losses = 0; losses < 9; losses++) {
      const [run] = await start(1);
      assert.equal(await replaceRun(db, kinds, run), true);
      const { rows } = await sql`
        select (round(extract(epoch from due_at - now()) / 30) * 30)::integer as seconds from outbox`.execute(
        db,
      );
      pauses.push(rows[0].seconds);
      if (rows[0].seconds > 0) assert.deepEqual(await start(1), []);
      await sql`update outbox set due_at = now()`.execute(db);
    }
    assert.deepEqual(pauses, [0, 0, 30, 60, 120, 240, 480, 900, 900]);
  });

  it('gives a signal to one relay at a time, and keeps one that comes while another is sent', async () => {
    await enqueue('acme', 1);
    const [{ subject }] = await start(1);
    const lapse = () =>
      sql`update outbox set signal_due_at = signal_due_at - interval '1 minute'`.execute(db);
    await enqueueSignal(db, subject, 'changed');
    const [first] = await claimSignals(db, 10);
    assert.deepEqual([first.subject, await claimSignals(db, 10)], [subject, []]);

    await enqueueSignal(db, subject, 'changed');
    await finishSignal(db, first);
    assert.equal((await claimSignals(db, 10)).length, 1);
    await lapse();
    const [last] = await claimSignals(db, 10);
    await finishSignal(db, last);
    await lapse();
    assert.deepEqual(await claimSignals(db, 10), []);
  });

  it('brings a postponed run forward, but not one that pauses after its losses', async () => {
    await enqueue('a', 1, { kind: 'webhook' });
    const [run] = await start(1);
    await postponeRun(db, run.subject, run.workflowId, 600_000);
    assert.deepEqual(await start(1), []);
    await enqueueOrExpediteRun(db, run);
    for (let losses = 0; losses < 3; losses++) await replaceRun(db, kinds, (await start(1))[0]);
    await enqueueOrExpediteRun(db, run);
    assert.deepEqual(await start(1), []);
  });

  it('gives the slot of a waiting run away, and holds back only runs that need a service for which too many wait', async () => {
    await enqueue('a', 50, { needs: 'carrier' });
    const waiting = [];
    for (let [run] = await start(1); run; [run] = await start(1)) {
      waiting.push(run);
      await markWaiting(db, run.subject, 'carrier');
    }
    assert.equal(waiting.length, WAITING_PER_SLOT);
    await enqueue('a', 1, { needs: 'payment', summary: 'card' });
    const others = await start(1);
    assert.deepEqual(
      others.map(({ summary }) => summary),
      ['card'],
    );
    await finish(others);
    await releaseSlot(db, waiting[0].subject);
    assert.equal((await start(1)).length, 1);
  });
});
