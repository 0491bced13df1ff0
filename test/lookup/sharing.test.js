import assert from 'node:assert/strict';
import { joinRun } from '../../store/lookup/joining.js';
import { ok } from '../support/http.js';
import { backlog, ended, holdRdap, joinedARun, lookUp, submit } from '../support/lookups.js';
import { sendJson } from '../support/rdap-server.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe('lookups under a backlog', () => {
  const stack = useStack({}, ['api', 'worker workflows geoip reverse-dns', 'worker rdap']);
  const timesAsked = (address) => stack.rdap.queries().filter((path) => path === `/ip/${address}`).length;
  const read = ({ statusUrl }) => ok(stack.api.get(statusUrl));
  const noRunIsOpen = () =>
    until('all runs to close', async () => (await stack.sql('select from open_lookup_runs')).length === 0);
  afterEach(noRunIsOpen);

  /**
   * A shared run that waits for the registry, and a lookup that has joined it unseen by its activity, as when the
   * activity dies the next moment.
   */
  async function runWithUnseenJoiner(prefix) {
    const held = holdRdap(stack.rdap, `${prefix}.0`);
    const [first, ...others] = await backlog(stack, prefix, Array(3).fill(['RDAP']));
    await Promise.all([held.asked(), ...others.map((job) => ended(stack.api, job))]);
    await noRunIsOpen();
    const { workflowId } = await read(first);
    await stack.sql(`insert into open_lookup_runs values ($1, 2, 'default', 3, 'infinity')`, [workflowId]);
    const joiner = await submit(stack.api, `${prefix}.9`, ['RDAP']);
    assert.equal((await read(joiner)).workflowId, workflowId);
    return { held, first, joiner, run: stack.temporal.workflow.getHandle(workflowId) };
  }

  it('share a run, where a slow, a failing or a cancelled target holds back no other', async () => {
    const never = holdRdap(stack.rdap, '9.9.10.0');
    const slow = holdRdap(stack.rdap, '9.9.10.1');
    stack.rdap.on('/ip/9.9.10.2', (_req, res) => (stack.rdap.off('/ip/9.9.10.2'), sendJson(res, {}, 502)));
    const requests = [['RDAP'], ['RDAP'], ['RDAP'], ['GeoIP', 'RDAP'], ['ReverseDNS']];
    const [cancelled, held, ...quick] = await backlog(stack, '9.9.10', requests);

    const jobs = await Promise.all(quick.map((job) => ended(stack.api, job)));
    assert.deepEqual(
      jobs.map(({ results }) => results.map(({ service, success }) => success && service)),
      requests.slice(2),
    );
    assert.equal(timesAsked('9.9.10.1'), 1);
    await ok(stack.api.delete(cancelled.statusUrl));
    slow.release();
    const last = await ended(stack.api, held);
    assert.equal(last.status, 'Completed');
    assert.deepEqual(new Set(jobs.map(({ workflowId }) => workflowId)), new Set([last.workflowId]));
    never.release();
  });

  it('join a shared run while they keep coming, are each looked up once, and then get their own runs again', async () => {
    const jobs = [];
    let [sent, joined] = [0, false];
    async function client() {
      while (!joined) {
        const n = sent++;
        const job = await lookUp(stack.api, `9.8.${n >> 8}.${n & 255}`);
        jobs.push(job);
        joined ||= joinedARun(job, jobs);
      }
    }
    await Promise.all(Array.from({ length: 40 }, client));
    for (const { target, results, RDAP } of jobs) {
      assert.deepEqual(
        [results.map(({ success }) => success), RDAP.result.startAddress, timesAsked(target)],
        [[true, true, true], target, 1],
      );
    }
    assert.deepEqual(await stack.sql('select from outbox'), []);

    await until('all runs to end', async () => {
      const query = `WorkflowType = 'lookup' and ExecutionStatus = 'Running'`;
      return (await stack.temporal.workflow.count(query)).count === 0;
    });
    const alone = await lookUp(stack.api, '9.7.0.1');
    assert.equal(alone.workflowId, `lookup/default/${alone.jobId}`);
  });

  it('are cancelled with the run that they joined', async () => {
    const { held, first, joiner, run } = await runWithUnseenJoiner('9.9.11');
    await run.cancel();
    for (const job of [first, joiner]) assert.equal((await ended(stack.api, job)).status, 'Cancelled');
    held.release();
  });

  it('get a new run from the sweep when the one that they joined is terminated', async () => {
    const { held, first, joiner, run } = await runWithUnseenJoiner('9.9.12');
    await run.terminate();
    await stack.sql('delete from open_lookup_runs');
    held.release();
    await stack.sweep();
    for (const job of [first, joiner]) assert.equal((await ended(stack.api, job)).RDAP.success, true);
  });

  it('are taken up by the next worker when the one that they joined is killed', async () => {
    const { held, first, joiner, run } = await runWithUnseenJoiner('9.9.13');
    await stack.processes.at(-1).stop('SIGKILL');
    held.release();
    await stack.run('worker rdap');
    for (const job of [first, joiner]) {
      const { RDAP, workflowId } = await ended(stack.api, job);
      assert.deepEqual([RDAP.success, workflowId], [true, run.workflowId]);
    }
    assert.deepEqual(['9.9.13.1', '9.9.13.9'].map(timesAsked), [1, 1]);
  });
});

describe('a shared run that is open', () => {
  const open = (members = 0) => [{ workflowId: 'run', priority: 3, services: [0, 2], members }];

  it('takes only lookups of its priority whose services it all has', () => {
    assert.deepEqual(
      [
        joinRun(open(), 3, [2]),
        joinRun(open(), 3, [0, 2]),
        joinRun(open(), 3, [0, 1]),
        joinRun(open(), 2, [0]),
      ],
      ['run', 'run', undefined, undefined],
    );
  });

  it('takes none beyond 500 unfinished ones', () => {
    const runs = open(499);
    assert.deepEqual([joinRun(runs, 3, [0]), joinRun(runs, 3, [0])], ['run', undefined]);
  });
});
