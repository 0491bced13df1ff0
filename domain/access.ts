/** Each may do all that those before it may. */
export const ROLES = ['customer', 'service', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export const DEFAULT_TENANT = 'default';

/** A tenant's name goes into workflow ids and fairness keys, which take 64 bytes and give `/` a meaning. */
export const TENANT_NAME = /^[A-Za-z\d][\w.-]{0,63}$/;

export interface Caller {
  tenant: string;
  role: Role;
  /** For a customer: the one user whose things they have. */
  owner?: number | undefined;
  /** Whose rate limits the request counts against. */
  client: string;
}

export function mayActAs({ role }: Caller, least: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

/** Whether a thing of this user's is there for a caller with that `owner`. */
export function isVisible(owner: number | undefined, userId: number): boolean {
  return owner === undefined || owner === userId;
}

/** A request's `Idempotency-Key`, with a hash of what it asked for. */
export interface KeyClaim {
  tenant: string;
  customer: string;
  key: string;
  fingerprint: string;
}
