import type { Outcome } from '../domain/lookup/lookup.js';
import { findService } from '../domain/lookup/services.js';
import type { TenantQuota } from '../domain/tenant.js';

/** A GeoIP database that is in use. */
export interface GeoIpEdition {
  kind: 'city' | 'asn';
  origin: 'own' | 'downloaded' | 'bundled';
  /** Its credit, or the name of the operator's own file. */
  source: string;
  builtAt: string | null;
  path?: string;
}

/** What the layers tell of their work, for the metrics and the log. It stays in the process. */
export type Observation =
  | { kind: 'lookup'; service: string; outcome: string; count: number; cached: number }
  | { kind: 'orderEnded'; ending: 'confirmed' | 'delivered' | 'refused' | 'cancelled' }
  /** The first DELETE of something that was made got a 404, so it may still stand. */
  | { kind: 'undoFoundNothing'; of: 'saga' | 'order' }
  | { kind: 'quotaRefusal'; quota: TenantQuota }
  | { kind: 'sweepFailed' | 'runReplaced' }
  | { kind: 'geoIpData'; editions: GeoIpEdition[] }
  | { kind: 'geoIpFileRefused'; path: string; reason: string }
  | { kind: 'geoIpUpdateFailed' }
  | { kind: 'breaker'; host: string; openUntil: number };

const observers = new Set<(observation: Observation) => void>();

/** What a transaction writes is observed through `afterCommit`, or a rollback and its retry would count twice. */
export function observe(observation: Observation): void {
  for (const observer of observers) observer(observation);
}

export function onObservation(observer: (observation: Observation) => void): void {
  observers.add(observer);
}

export function observeOutcomes(
  value: number,
  ended: readonly Pick<Outcome, 'errorCode' | 'cachedAt'>[],
): void {
  const service = findService(value)?.name ?? String(value);
  const counts = new Map<string, number>();
  let cached = 0;
  for (const outcome of ended) {
    const name = outcome.errorCode ?? 'success';
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (outcome.cachedAt !== null) cached++;
  }
  for (const [outcome, count] of counts)
    observe({ kind: 'lookup', service, outcome, count, cached: outcome === 'success' ? cached : 0 });
}

export const observeOutcome = (service: number, outcome: Outcome): void =>
  observeOutcomes(service, [outcome]);
