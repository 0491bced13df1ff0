import { readUsage } from '../../store/tenant/usage.js';
import { route } from '../http/route.js';
import { me, usage } from './schemas.js';

export const usageRoute = route({
  method: 'get',
  path: '/api/usage',
  operationId: 'getUsage',
  summary: "Read your tenant's counts, and its quotas",
  description:
    'A request that would pass a quota is a 429 with the code `quota_exceeded`. The operator sets quotas with `sagather tenants set`.',
  tag: 'Usage',
  access: 'service',
  answer: usage,
  handle: async ({ tenant }, { db }) => ({ body: { tenant, ...(await readUsage(db, tenant)) } }),
});

export const meRoute = route({
  method: 'get',
  path: '/api/me',
  operationId: 'getMe',
  summary: 'Read the tenant and the role of your key or token',
  tag: 'Usage',
  access: 'customer',
  answer: me,
  handle: ({ caller: { tenant, role } }) => Promise.resolve({ body: { tenant, role } }),
});
