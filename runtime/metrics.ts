import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { DEFAULT_TENANT } from '../domain/access.js';
import { TENANT_QUOTAS } from '../domain/tenant.js';
import { SECOND } from '../domain/time.js';
import { readBacklogs, type TenantCount } from '../store/backlogs.js';
import type { Db } from '../store/db.js';
import { RUN_KINDS } from '../store/outbox/kinds.js';
import { onObservation, type GeoIpEdition } from '../telemetry/observe.js';

/** The default tenant is always there, so that a healthy service shows 0 and not a missing metric. */
function setPerTenant(gauge: Gauge, counts: TenantCount[]): void {
  gauge.reset();
  gauge.set({ tenant: DEFAULT_TENANT }, 0);
  for (const { tenant, count } of counts) gauge.set({ tenant }, count);
}

function setEditions(gauge: Gauge, editions: GeoIpEdition[]): void {
  gauge.reset();
  for (const { kind, origin, source, builtAt } of editions)
    if (builtAt) gauge.set({ kind, origin, source }, Date.parse(builtAt) / SECOND);
}

/** Counters are this process's own. Gauges of what waits come from Postgres, and are the same in every process. */
export class Metrics {
  /** Where the Temporal SDK serves its own, in a process that runs workers. */
  sdkUrl: string | undefined;
  readonly #registry = new Registry();
  readonly #breakers = new Map<string, number>();
  readonly #requests = this.#counter('http_requests_total', 'Requests answered', [
    'method',
    'route',
    'status',
  ]);
  readonly #durations = new Histogram({
    name: 'sagather_http_request_duration_seconds',
    help: 'Time to answer, with any ?wait=',
    labelNames: ['method', 'route'],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 5, 30],
    registers: [this.#registry],
  });
  readonly #openBreakers = this.#gauge(
    'open_breakers',
    'Registries that are not being asked, since they keep failing',
  );
  readonly #postgresUp = this.#gauge('postgres_up', 'Whether the gauges of what waits could be read');
  readonly #attention = this.#gauge('orders_needing_attention', 'Orders with a step that is stuck');
  readonly #sagaAttention = this.#gauge('sagas_needing_attention', 'Sagas with a step or undo that is stuck');
  readonly #outboxWaiting = this.#gauge('outbox_waiting', 'Runs that are enqueued and not started', ['kind']);
  readonly #outboxAge = this.#gauge('outbox_age_seconds', 'How long the oldest of them has waited', ['kind']);
  readonly #lostRepeatedly = this.#gauge('runs_lost_repeatedly', 'Work whose run keeps being lost');
  readonly #backlog = this.#gauge('subscription_backlog', 'Messages, counted up to 100,000', [
    'tenant',
    'subscription',
    'state',
  ]);
  readonly #targetsLeft = this.#gauge('batch_backlog', 'Targets of running batches that are not done');
  readonly #deadCallbacks = this.#gauge(
    'dead_gather_callbacks',
    'Callbacks of gathers that could not be delivered',
    ['tenant'],
  );
  readonly #disabled = this.#gauge(
    'disabled_subscriptions',
    'Subscriptions that get nothing, since their webhook answered 410',
    ['tenant'],
  );
  readonly #sweepAge = this.#gauge(
    'sweep_age_seconds',
    'Time since a sweep finished or, if none has, since this process started',
  );
  readonly #sweepDuration = this.#gauge(
    'sweep_duration_seconds',
    'How long the latest sweep took, or has taken so far',
  );

  constructor(private readonly db: Db) {
    collectDefaultMetrics({ register: this.#registry, eventLoopMonitoringPrecision: 100 });
    const lookups = this.#counter('lookups_total', 'Results of lookup services, by success or error code', [
      'service',
      'outcome',
    ]);
    const cacheHits = this.#counter('lookup_cache_hits_total', 'Results that came from the cache', [
      'service',
    ]);
    const orders = this.#counter(
      'orders_total',
      'Orders that were confirmed, delivered, refused or cancelled',
      ['ending'],
    );
    const undosNotFound = this.#counter(
      'undos_not_found_total',
      'Steps and bookings that were done, and whose first DELETE got a 404',
      ['of'],
    );
    const sweepFailures = this.#counter('sweep_failures_total', 'Parts of a sweep that failed');
    const replacedRuns = this.#counter('sweep_replaced_runs_total', 'Lost runs that the sweep replaced');
    const quotaRefusals = this.#counter('quota_refusals_total', "Requests refused by a tenant's quota", [
      'quota',
    ]);
    const geoIpBuilt = this.#gauge('geoip_built_timestamp_seconds', 'When the GeoIP data in use was built', [
      'kind',
      'origin',
      'source',
    ]);
    const geoIpRefusals = this.#counter('geoip_refused_files_total', 'GeoIP files that could not be used');
    const geoIpFailures = this.#counter('geoip_update_failures_total', 'Automatic GeoIP updates that failed');
    // Prometheus sees no increase in a series that begins at 1.
    for (const quota of TENANT_QUOTAS) quotaRefusals.inc({ quota }, 0);
    for (const of of ['saga', 'order']) undosNotFound.inc({ of }, 0);
    onObservation((seen) => {
      if (seen.kind === 'undoFoundNothing') undosNotFound.inc({ of: seen.of });
      if (seen.kind === 'sweepFailed') sweepFailures.inc();
      if (seen.kind === 'runReplaced') replacedRuns.inc();
      if (seen.kind === 'quotaRefusal') quotaRefusals.inc({ quota: seen.quota });
      if (seen.kind === 'lookup') lookups.inc({ service: seen.service, outcome: seen.outcome }, seen.count);
      if (seen.kind === 'lookup' && seen.cached > 0) cacheHits.inc({ service: seen.service }, seen.cached);
      if (seen.kind === 'orderEnded') orders.inc({ ending: seen.ending });
      if (seen.kind === 'geoIpData') setEditions(geoIpBuilt, seen.editions);
      if (seen.kind === 'geoIpFileRefused') geoIpRefusals.inc();
      if (seen.kind === 'geoIpUpdateFailed') geoIpFailures.inc();
      if (seen.kind === 'breaker') this.#openBreakers.set(this.#countOpen(seen));
    });
  }

  /** `route` is the declared path, so that ids make no new series. */
  countRequest(method: string, route: string, status: number, elapsedMs: number): void {
    this.#requests.inc({ method, route, status });
    this.#durations.observe({ method, route }, elapsedMs / SECOND);
  }

  /** In Prometheus's text format. A part that cannot be read is left out. */
  async text(): Promise<string> {
    const sdk =
      this.sdkUrl &&
      fetch(this.sdkUrl, { signal: AbortSignal.timeout(2 * SECOND) })
        .then((answer) => answer.text())
        .catch(() => '');
    const backlogs = await readBacklogs(this.db).catch(() => undefined);
    this.#openBreakers.set(this.#countOpen());
    this.#postgresUp.set(backlogs ? 1 : 0);
    if (backlogs) {
      this.#attention.set(backlogs.ordersNeedingAttention);
      this.#sagaAttention.set(backlogs.sagasNeedingAttention);
      this.#lostRepeatedly.set(backlogs.runsLostRepeatedly);
      this.#targetsLeft.set(backlogs.batchTargetsLeft);
      setPerTenant(this.#deadCallbacks, backlogs.deadCallbacks);
      setPerTenant(this.#disabled, backlogs.disabledSubscriptions);
      this.#sweepAge.set(backlogs.sweepAgeSeconds ?? process.uptime());
      this.#sweepDuration.set(backlogs.sweepSeconds ?? 0);
      for (const { name: kind } of RUN_KINDS) {
        const { waiting = 0, ageSeconds = 0 } = backlogs.outbox.find((row) => row.kind === kind) ?? {};
        this.#outboxWaiting.set({ kind }, waiting);
        this.#outboxAge.set({ kind }, ageSeconds);
      }
      this.#backlog.reset();
      for (const { tenant, name, ...counts } of backlogs.subscriptions) {
        for (const [state, count] of Object.entries(counts))
          this.#backlog.set({ tenant, subscription: name, state }, count);
      }
    }
    return `${await this.#registry.metrics()}${(await sdk) ?? ''}`;
  }

  #countOpen(opened?: { host: string; openUntil: number }): number {
    if (opened) this.#breakers.set(opened.host, opened.openUntil);
    for (const [host, openUntil] of this.#breakers) if (openUntil <= Date.now()) this.#breakers.delete(host);
    return this.#breakers.size;
  }

  #counter(name: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name: `sagather_${name}`, help, labelNames, registers: [this.#registry] });
  }

  #gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name: `sagather_${name}`, help, labelNames, registers: [this.#registry] });
  }
}
