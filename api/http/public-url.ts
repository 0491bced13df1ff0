import { isIP } from 'node:net';
import { whyForbidden } from '../../domain/address.js';
import { Refusal } from '../../domain/errors.js';
import { bareHost } from '../../domain/proxy.js';
import type { Settings } from '../../runtime/settings/index.js';

/** Refuses early what is plain from the URL. The sender checks again, on the address that it connects to. */
export function requirePublicUrl(
  field: string,
  url: string,
  settings: Settings,
  allowedBy: 'WEBHOOK_ALLOW_CIDRS' | 'LOOKUP_ALLOW_CIDRS' = 'WEBHOOK_ALLOW_CIDRS',
): void {
  const host = bareHost(new URL(url).hostname).replace(/^(.+\.)?localhost\.?$/, '127.0.0.1');
  const reason = isIP(host) ? whyForbidden(host, settings[allowedBy]) : undefined;
  if (reason)
    throw new Refusal(
      'invalid',
      'non_public_address',
      `${field} is refused: ${reason}. ${allowedBy} can allow it.`,
    );
}
