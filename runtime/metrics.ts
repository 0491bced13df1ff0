import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { SECOND } from '../domain/time.js';
import { readBacklogs } from '../store/backlogs.js';
import type { Db } from '../store/db.js';
import { RUN_KINDS } from '../store/run-kinds.js';
import { onObservation } from '../telemetry/observe.js';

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
  readonly #outboxWaiting = this.#gauge('outbox_waiting', 'Runs that are enqueued and not started', ['kind']);
  readonly #outboxAge = this.#gauge('outbox_age_seconds', 'How long the oldest of them has waited', ['kind']);
  readonly #backlog = this.#gauge('subscription_backlog', 'Messages, counted up to 100,000', [
    'tenant',
    'subscription',
    'state',
  ]);
  readonly #targetsLeft = this.#gauge('batch_backlog', 'Targets of running batches that are not done');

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
    onObservation((seen) => {
      if (seen.kind === 'lookup') lookups.inc({ service: seen.service, outcome: seen.outcome });
      if (seen.kind === 'lookup' && seen.cached) cacheHits.inc({ service: seen.service });
      if (seen.kind === 'orderEnded') orders.inc({ ending: seen.ending });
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
      this.#targetsLeft.set(backlogs.batchTargetsLeft);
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

  #counter(name: string, help: string, labelNames: string[]): Counter {
    return new Counter({ name: `sagather_${name}`, help, labelNames, registers: [this.#registry] });
  }

  #gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name: `sagather_${name}`, help, labelNames, registers: [this.#registry] });
  }
}
