import { request } from 'undici';
import { serve } from './temporal-worker.js';

const headers = { 'content-type': 'application/json' };

await serve({
  put: async (url, body) =>
    (await request(url, { method: 'PUT', headers, body: JSON.stringify(body) })).body.json(),
  remove: async (url) => (await request(url, { method: 'DELETE' })).body.dump(),
});
