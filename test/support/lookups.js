import assert from 'node:assert/strict';
import { ok } from './http.js';
import { until } from './until.js';

/** The services that send nothing to the target itself. */
export const PASSIVE = ['GeoIP', 'RDAP', 'ReverseDNS'];

export const submit = (api, target, services = PASSIVE, more = {}) =>
  ok(api.post('/api/lookup', { target, services, ...more }), 202);

/** The job once it has ended, with its results also under their services' names. */
export async function ended(api, { statusUrl }) {
  const job = await ok(api.get(`${statusUrl}?wait=60`), 200);
  assert.ok(job.completedAt, `still ${job.status}`);
  return { ...job, ...Object.fromEntries(job.results.map((result) => [result.service, result])) };
}

export const lookUp = async (api, ...request) => ended(api, await submit(api, ...request));

export function withResults(api, { statusUrl }, count) {
  return until(`${count} results`, async () => {
    const job = await ok(api.get(statusUrl));
    return job.results.length >= count && job;
  });
}

/** Makes the registry hold its answers for an address until `release`. `asked` resolves at the first request. */
export function holdRdap(rdap, address) {
  const path = `/ip/${address}`;
  const held = [];
  rdap.on(path, (_request, _response, answer) => held.push(answer));
  return {
    asked: () => until('the registry to be asked', () => held.length > 0),
    release() {
      rdap.off(path);
      for (const answer of held) answer();
    },
  };
}

/** Accepts lookups of `prefix.0` and up that wait in the outbox together, and are then claimed by one relay. */
export async function backlog({ api, sql }, prefix, requests) {
  await sql(`alter table outbox alter due_at set default 'infinity'`);
  const accepted = await Promise.all(requests.map((services, n) => submit(api, `${prefix}.${n}`, services)));
  await sql('alter table outbox alter due_at set default now(); update outbox set due_at = now()');
  return accepted;
}

/** Whether a job joined a run at work: another job of its run had ended before it was accepted. */
export const joinedARun = (job, jobs) =>
  jobs.some((other) => other.workflowId === job.workflowId && other.completedAt < job.createdAt);
