import type { Request } from 'express';
import { DEFAULT_TENANT, isVisible, mayActAs, ROLES, type Caller, type Role } from '../../domain/access.js';
import { notFound, Refusal } from '../../domain/errors.js';
import type { Runtime } from '../../runtime/runtime.js';
import type { RateLimits } from '../http/rate-limits.js';
import type { Route } from '../http/route.js';
import { createIdentify } from './identify.js';

export function requireRole(caller: Caller, least: Role, what: string): void {
  if (!mayActAs(caller, least))
    throw new Refusal(
      'forbidden',
      'forbidden',
      `${what} needs the role ${least}, and you have ${caller.role}.`,
    );
}

/** Wherever a request names a user, a customer finds only themselves. */
export function requireOwnUser({ owner }: Caller, ...parts: unknown[]): void {
  for (const part of parts) {
    const userId = (part as { userId?: number } | undefined)?.userId;
    if (userId !== undefined && !isVisible(owner, userId)) throw notFound('user', userId);
  }
}

/** Makes a route's gate, which says who calls once they are within their limits and their role. */
export type Admission = (route: Route) => (request: Request) => Promise<Caller>;

export function createAdmission(runtime: Runtime & { rateLimits: RateLimits }): Admission {
  const limits = runtime.rateLimits;
  const identify = runtime.settings.AUTH === 'on' ? createIdentify(runtime) : undefined;

  return ({ access, limit = 'other', method, path }) => {
    if (access !== 'open' && !ROLES.includes(access))
      throw new Error(`${method} ${path} declares no access rule`);
    return async (request) => {
      const address = request.ip ?? '';
      if (access === 'open' || !identify) {
        await limits(limit, address);
        // No user has the id 0, so a stranger owns nothing, and their idempotency keys meet nobody's.
        return {
          tenant: DEFAULT_TENANT,
          client: address,
          ...(access === 'open' ? { role: 'customer', owner: 0 } : { role: 'admin' }),
        };
      }
      const caller = await identify(request).catch(async (error: unknown) => {
        await limits(limit === 'none' ? limit : 'other', address);
        throw error;
      });
      // A refusal must not use up the limit that all clients of the lookup routes share.
      await limits(mayActAs(caller, access) ? limit : 'other', caller.client);
      requireRole(caller, access, 'This route');
      return caller;
    };
  };
}
