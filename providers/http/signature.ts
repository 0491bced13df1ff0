import { Webhook } from 'standardwebhooks';
import { SECOND } from '../../domain/time.js';

/** The headers of the Standard Webhooks scheme, with a signature for each secret. */
export function signatureHeaders(secrets: string[], id: string, body: string): Record<string, string> {
  const now = new Date();
  return {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / SECOND)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(' '),
  };
}
