export const ROLES = ['customer', 'service', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export const DEFAULT_TENANT = 'default';

export interface Caller {
  tenant: string;
  role: Role;
  /** Whose rate limits the request counts against. */
  client: string;
}

/** A request's `Idempotency-Key`, with a hash of what it asked for. */
export interface KeyClaim {
  tenant: string;
  customer: string;
  key: string;
  fingerprint: string;
}
