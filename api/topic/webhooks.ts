import { z } from 'zod';
import { rotateSecret, signingSecrets } from '../../store/signing-secrets.js';
import { route, type Route } from '../http/route.js';

const shared = { tag: 'Webhooks', answer: z.object({ secret: z.string() }) };

export const webhookRoutes: Route[] = [
  route({
    ...shared,
    method: 'get',
    path: '/api/webhooks/secret',
    operationId: 'getWebhookSecret',
    summary: 'Read the secret that webhooks are signed with',
    access: 'service',
    handle: async ({ tenant }, { db }) => ({ body: { secret: (await signingSecrets(db, tenant))[0] } }),
  }),

  route({
    ...shared,
    method: 'post',
    path: '/api/webhooks/secret/rotate',
    operationId: 'rotateWebhookSecret',
    summary: 'Make a new secret. The old one signs beside it for 24 hours',
    access: 'admin',
    async handle(call, { db }) {
      await rotateSecret(db, call.claim, call.tenant);
      return { body: { secret: (await signingSecrets(db, call.tenant))[0] } };
    },
  }),
];
