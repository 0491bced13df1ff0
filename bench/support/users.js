import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { closedLoop } from './load.js';

export const USERS = 50_000;
export const WARM_UP = 3000;

/** Posts new users, each under a fresh key, and checks that each got an id of its own. */
export async function postUsers(api, total, clients = 200) {
  const ids = new Set();
  const prefix = randomUUID().slice(0, 8);
  const load = await closedLoop(total, clients, async (n) => {
    const body = { username: `${prefix}-${n}`, email: `${prefix}-${n}@example.test` };
    ids.add((await api.post('/api/v1/Users', body, { 'idempotency-key': randomUUID() })).id);
  });
  assert.equal(ids.size, total);
  return load;
}
