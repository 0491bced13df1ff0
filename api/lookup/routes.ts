import { isIP } from 'node:net';
import { z } from 'zod';
import { notFound, Refusal } from '../../domain/errors.js';
import { hasEnded, type TargetType } from '../../domain/lookup/lookup.js';
import { serviceOf } from '../../domain/lookup/services.js';
import { isSharedRun } from '../../domain/lookup/shared-run.js';
import { parseTarget } from '../../domain/lookup/target.js';
import type { Watched } from '../../runtime/watch.js';
import { cancelLookups, lookupChanged, lookupEnded } from '../../store/lookup/progress.js';
import { listLookups, listSubdomains, type StoredLookup } from '../../store/lookup/read.js';
import { EVENT_STREAM, eventStream } from '../http/events.js';
import { route, type Call, type Route, type Services } from '../http/route.js';
import { refuseOtherSites } from '../http/same-origin.js';
import { listOf, listView, MAX_WAIT_SECONDS, uuid, waitQuery } from '../http/schemas.js';
import type { Place } from '../http/validate.js';
import {
  acceptedLookup,
  lookupFilter,
  lookupJob,
  lookupRequest,
  serviceList,
  subdomainQuery,
  targetQuery,
} from './schemas.js';
import { allServices, requestedServices } from './services.js';
import { lookupView, serviceView } from './views.js';

const shared = { tag: 'Lookups', access: 'service', limit: 'lookupRead' } as const;
const params = z.object({ jobId: uuid });
const RDAP_JSON = 'application/rdap+json';

function targetOf(input: string, field = 'target'): { target: string; targetType: TargetType } {
  const parsed = parseTarget(input);
  if (parsed.ok) return parsed;
  const details = [{ field, message: parsed.reason }];
  throw new Refusal('invalid', 'invalid_target', parsed.reason, { details });
}

/** Only a lookup that sends something outside counts as a submission. A domain always does, to be resolved. */
async function accept(
  { tenant, requestId, caller, claim }: Call,
  { acceptLookup, rateLimits, settings }: Services,
  asked: z.output<typeof lookupRequest>,
  place: Place,
): Promise<{ jobId: string; target: string }> {
  const services = requestedServices(asked.services, settings, place);
  const { target, targetType } = targetOf(asked.target);
  if (!isIP(target) || !services.every(({ offline }) => offline))
    await rateLimits('lookupSubmit', caller.client);
  const lookup = { ...asked, services, input: asked.target, target, targetType, requestId };
  return { jobId: await acceptLookup(tenant, lookup, claim), target };
}

function jobOf(
  { tenant, params: { jobId } }: Pick<Call<{ jobId: string }>, 'tenant' | 'params'>,
  { readLookup }: Services,
): Watched<StoredLookup> {
  return {
    key: lookupChanged(jobId),
    settledKey: lookupEnded(jobId),
    isSettled: (job) => hasEnded(job.status),
    async read() {
      const job = await readLookup(jobId);
      if (job?.tenant !== tenant) throw notFound('lookup', jobId);
      return job;
    },
  };
}

export const lookupRoutes: Route[] = [
  route({
    ...shared,
    method: 'post',
    path: '/api/lookup',
    operationId: 'submitLookup',
    summary: 'Look up an address or a domain',
    limit: 'other',
    body: lookupRequest,
    statuses: [202],
    answer: acceptedLookup,
    async handle(call, services) {
      const { jobId, target } = await accept(call, services, call.body, 'body');
      const statusUrl = `/api/lookup/${jobId}`;
      return { location: statusUrl, body: { jobId, statusUrl, message: `Looking up ${target}.` } };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup',
    operationId: 'listLookups',
    summary: 'List lookups, newest first',
    query: lookupFilter,
    answer: listOf(lookupJob),
    async handle({ tenant, query }, { db, temporal }) {
      const target = query.target === undefined ? undefined : targetOf(query.target).target;
      const page = await listLookups(db, tenant, { ...query, target });
      return { body: listView(page, (job) => lookupView(job, temporal)) };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/targets/{target}',
    operationId: 'lookUpTarget',
    summary: 'Look up an address or a domain, and respond with the results',
    description: `It waits up to ${MAX_WAIT_SECONDS} seconds, or \`wait\`. If the lookup has not ended by then, the response is a 202 with the results that are in.`,
    limit: 'other',
    idempotent: true,
    params: z.object({ target: z.string().meta({ description: 'In any form that can be submitted' }) }),
    query: targetQuery,
    statuses: [200, 202],
    answer: lookupJob,
    async handle(call, services) {
      const { tenant, params, query } = call;
      refuseOtherSites(call.request, services.settings);
      const asked = { ...params, services: query.services, priority: query.priority, fresh: query.fresh };
      const { jobId } = await accept(call, services, asked, 'query');
      const job = await call.wait(jobOf({ tenant, params: { jobId } }, services), MAX_WAIT_SECONDS);
      const body = lookupView(job, services.temporal);
      return hasEnded(job.status) ? { body } : { status: 202, location: `/api/lookup/${jobId}`, body };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/subdomains',
    operationId: 'listSubdomainLookups',
    summary: 'List the newest lookup of each name under a domain',
    query: subdomainQuery,
    answer: listOf(lookupJob),
    async handle({ tenant, query }, { db, temporal }) {
      const domain = targetOf(query.domain, 'domain').target;
      const { rows, next } = await listSubdomains(db, tenant, { ...query, domain });
      return { body: { items: rows.map((job) => lookupView(job, temporal)), next } };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/services',
    operationId: 'listLookupServices',
    summary: 'List the lookup services',
    limit: 'none',
    answer: serviceList,
    handle: (_call, { settings }) => Promise.resolve({ body: allServices(settings).map(serviceView) }),
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/{jobId}',
    operationId: 'getLookup',
    summary: 'Read a lookup and the results that are in',
    params,
    query: waitQuery,
    answer: lookupJob,
    handle: async (call, services) => ({
      body: lookupView(await call.wait(jobOf(call, services)), services.temporal),
    }),
  }),

  route({
    ...shared,
    method: 'delete',
    path: '/api/lookup/{jobId}',
    operationId: 'cancelLookup',
    summary: 'Cancel a lookup, and keep the results that are in',
    params,
    answer: lookupJob,
    refusals: [409],
    async handle(call, services) {
      const { db, temporal } = services;
      await cancelLookups(db, call.tenant, [call.params.jobId]);
      const job = await jobOf(call, services).read();
      if (job.status !== 'Cancelled') {
        throw new Refusal('conflict', 'already_ended', `The lookup has already ended as ${job.status}.`);
      }
      if (job.workflowId && !isSharedRun(job.workflowId)) temporal.tryCancel(job.workflowId);
      return { body: lookupView(job, temporal) };
    },
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/{jobId}/events',
    operationId: 'streamLookup',
    summary: 'Follow a lookup as server-sent events, until it ends',
    params,
    answer: [EVENT_STREAM],
    handle: (call, services) =>
      eventStream(
        services.listener,
        jobOf(call, services),
        (job) => lookupView(job, services.temporal),
        call.signal,
      ),
  }),

  route({
    ...shared,
    method: 'get',
    path: '/api/lookup/{jobId}/raw/rdap',
    operationId: 'getRawRdap',
    summary: "Read the registry's answer, untouched",
    params,
    answer: [RDAP_JSON],
    async handle(call, services) {
      const { results } = await jobOf(call, services).read();
      const location = results.find(({ service }) => service === serviceOf('RDAP').value)?.rawLocation;
      const content = location && (await services.resultStore.get(call.tenant, location));
      if (content) return { contentType: RDAP_JSON, content };
      const message =
        'This lookup has no answer from a registry: RDAP was not asked for, has not ended or failed, or its store has lost the answer.';
      throw new Refusal('not_found', 'no_raw_answer', message);
    },
  }),
];
