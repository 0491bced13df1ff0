import { z } from 'zod';
import { Refusal } from '../domain/errors.js';
import { probePostgres } from '../store/health.js';
import { route, type Route } from './http/route.js';

const shared = { method: 'get', tag: 'Operations', access: 'open', limit: 'none' } as const;
const answers = (probe: Promise<void>): Promise<boolean> =>
  probe.then(
    () => true,
    () => false,
  );

export const operationsRoutes: Route[] = [
  route({
    ...shared,
    path: '/health/live',
    operationId: 'getLiveness',
    summary: 'Whether the process is up',
    answer: z.object({ status: z.literal('live') }),
    handle: () => Promise.resolve({ body: { status: 'live' as const } }),
  }),

  route({
    ...shared,
    path: '/health/ready',
    operationId: 'getReadiness',
    summary: "Whether Postgres, Temporal and this process's workers answer",
    answer: z.object({ status: z.literal('ready') }),
    async handle(_call, { db, temporal, namespace, readiness }) {
      const [fault, temporalUp] = await Promise.all([probePostgres(db), answers(temporal.ping())]);
      if (fault && fault.kind !== 'down')
        throw new Refusal('unavailable', 'not_ready', fault.message, { details: { down: ['postgres'] } });
      const own = Object.entries(readiness).map(([part, isUp]) => [part, isUp()] as const);
      const parts = [['Postgres', !fault] as const, ['Temporal', temporalUp] as const, ...own];
      const down = parts.filter(([, up]) => !up).map(([part]) => part);
      if (!fault && temporalUp) await namespace.requireReady();
      if (down.length === 0) return { body: { status: 'ready' as const } };
      const details = { down: down.map((part) => part.toLowerCase()) };
      throw new Refusal('unavailable', 'not_ready', `Not answering: ${down.join(', ')}.`, { details });
    },
  }),

  route({
    ...shared,
    path: '/api/web-ui',
    operationId: 'getWebUi',
    summary: 'Where the Temporal Web UI lists the runs',
    access: 'service',
    answer: z.object({ url: z.string() }),
    handle: (_call, { temporal }) => Promise.resolve({ body: { url: temporal.runsUrl } }),
  }),

  route({
    ...shared,
    path: '/metrics',
    operationId: 'getMetrics',
    summary: "This process's metrics, for Prometheus",
    access: 'admin',
    answer: ['text/plain'],
    handle: async (_call, { metrics }) => ({
      contentType: 'text/plain; version=0.0.4; charset=utf-8',
      content: await metrics.text(),
    }),
  }),
];
