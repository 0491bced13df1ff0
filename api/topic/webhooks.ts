import { isIP } from 'node:net';
import { z } from 'zod';
import { whyForbidden } from '../../domain/address.js';
import { Refusal } from '../../domain/errors.js';
import type { Settings } from '../../runtime/settings/index.js';
import { rotateSecret, signingSecrets } from '../../store/topic/webhooks.js';
import { route, type Route } from '../http/route.js';

/** Refuses early what is plain from the URL. The sender checks again, on the address that it connects to. */
export function requirePublicUrl(field: string, url: string, { WEBHOOK_ALLOW_CIDRS }: Settings): void {
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '').replace(/^(.+\.)?localhost\.?$/, '127.0.0.1');
  const reason = isIP(host) ? whyForbidden(host, WEBHOOK_ALLOW_CIDRS) : undefined;
  if (reason)
    throw new Refusal(
      'invalid',
      'non_public_address',
      `${field} is refused: ${reason}. WEBHOOK_ALLOW_CIDRS can allow it.`,
    );
}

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
      await call.once((tx) => rotateSecret(tx, call.tenant));
      return { body: { secret: (await signingSecrets(db, call.tenant))[0] } };
    },
  }),
];
