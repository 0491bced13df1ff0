import type { Outcome } from '../domain/lookup/lookup.js';
import { LOOKUP_SERVICES } from '../domain/lookup/services.js';
import type { TenantQuota } from '../domain/tenant.js';

/** What the layers tell of their work, for the metrics. It stays in the process. */
export type Observation =
  | { kind: 'lookup'; service: string; outcome: string; cached: boolean }
  | { kind: 'orderEnded'; ending: 'confirmed' | 'delivered' | 'refused' | 'cancelled' }
  | { kind: 'quotaRefusal'; quota: TenantQuota }
  | { kind: 'sweepFailed' | 'runReplaced' }
  | { kind: 'breaker'; host: string; openUntil: number };

const observers = new Set<(observation: Observation) => void>();

export function observe(observation: Observation): void {
  for (const observer of observers) observer(observation);
}

export function onObservation(observer: (observation: Observation) => void): void {
  observers.add(observer);
}

export function observeOutcome(service: number, { errorCode, cachedAt }: Outcome): void {
  const name = LOOKUP_SERVICES.find(({ value }) => value === service)?.name ?? String(service);
  observe({ kind: 'lookup', service: name, outcome: errorCode ?? 'success', cached: cachedAt !== null });
}
