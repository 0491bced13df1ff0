import { ok } from './http.js';

export const ADDRESS = { name: 'Goods inward', line1: '1 Test Street', city: 'Testville', country: 'NL' };

let count = 0;

export const userBody = (more) => ({
  username: `user${++count}`,
  email: `user${count}@example.test`,
  ...more,
});
export const createUser = (api, more) => ok(api.post('/api/users', userBody(more)), 201);
