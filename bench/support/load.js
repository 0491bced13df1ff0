import assert from 'node:assert/strict';
import { Pool } from 'undici';
import { timed } from './measure.js';

/** A lean keep-alive client, since it shares the cores with what it measures. Any answer but a 2xx throws. */
export function loadClient(url, headers = {}) {
  const pool = new Pool(url);
  async function send(method, path, body, more) {
    const answer = await pool.request({
      method,
      path,
      headers: { 'content-type': 'application/json', ...headers, ...more },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await answer.body.text();
    assert.ok(answer.statusCode < 300, `${method} ${path}: ${answer.statusCode} ${text}`);
    return text && JSON.parse(text);
  }
  return {
    get: (path) => send('GET', path),
    post: (path, body, more) => send('POST', path, body, more),
    put: (path, body) => send('PUT', path, body),
  };
}

/** The nth of some millions of public addresses, spread over the whole space. */
export function publicAddress(n) {
  const firsts = [8, 23, 31, 45, 62, 77, 84, 96, 104, 115, 130, 151, 177, 186, 201, 217];
  const rest = Math.imul(n >>> 4, 0x9e3779b1) & 0xffffff;
  return `${firsts[n & 15]}.${rest >>> 16}.${(rest >>> 8) & 255}.${rest & 255}`;
}

/** Runs `work(n)` for each n below `total`, from `clients` loops. Gives the rate a second and each call's time. */
export async function closedLoop(total, clients, work) {
  const times = [];
  let next = 0;
  const loop = async () => {
    while (next < total) times.push(await timed(() => work(next++)));
  };
  const elapsed = await timed(() => Promise.all(Array.from({ length: clients }, loop)));
  return { rate: total / (elapsed / 1000), times };
}
