import type { List } from '../api/http/schemas.js';
import type { AcceptedLookup, LookupJob, LookupRequest, ServiceView } from '../api/lookup/schemas.js';
import {
  path,
  waiting,
  type PageQuery,
  type RequestOptions,
  type Transport,
  type WaitOptions,
} from './transport.js';

export class Lookups {
  constructor(private readonly transport: Transport) {}

  services(options?: RequestOptions): Promise<ServiceView[]> {
    return this.transport.json('GET', '/lookup/services', options);
  }

  submit(request: LookupRequest, options?: RequestOptions): Promise<AcceptedLookup> {
    return this.transport.json('POST', '/lookup', { ...options, body: request });
  }

  get(jobId: string, options?: WaitOptions): Promise<LookupJob> {
    return this.transport.json('GET', path`/lookup/${jobId}`, waiting(options));
  }

  list(
    query?: PageQuery & { status?: LookupJob['status']; target?: string | undefined },
    options?: RequestOptions,
  ): Promise<List<LookupJob>> {
    return this.transport.json('GET', '/lookup', { ...options, query });
  }

  /** The newest lookup of each name under a domain, such as `www.example.org` for `example.org`. */
  subdomains(query: PageQuery & { domain: string }, options?: RequestOptions): Promise<List<LookupJob>> {
    return this.transport.json('GET', '/lookup/subdomains', { ...options, query });
  }

  cancel(jobId: string, options?: RequestOptions): Promise<LookupJob> {
    return this.transport.json('DELETE', path`/lookup/${jobId}`, options);
  }

  /** The registry's answer behind the job's RDAP result, untouched. */
  rawRdap(jobId: string, options?: RequestOptions): Promise<Response> {
    return this.transport.stream(path`/lookup/${jobId}/raw/rdap`, options);
  }

  /** Yields the job on each change, until it has ended. */
  watch(jobId: string, options?: RequestOptions): AsyncGenerator<LookupJob> {
    return this.transport.events<LookupJob>(
      path`/lookup/${jobId}/events`,
      ({ completedAt }) => completedAt !== null,
      options,
    );
  }

  /** Submits a lookup and resolves when it has ended. */
  async run(request: LookupRequest, options?: RequestOptions): Promise<LookupJob> {
    return this.#ended((await this.submit(request, options)).jobId, options);
  }

  /** As `run`, but in one request unless the lookup takes over 30 seconds. */
  async target(
    target: string,
    query?: Omit<LookupRequest, 'target'>,
    options?: RequestOptions,
  ): Promise<LookupJob> {
    const held = waiting({ ...options, wait: 30 });
    const job = await this.transport.json<LookupJob>('GET', path`/lookup/targets/${target}`, {
      ...held,
      query: { ...held.query, ...query, services: query?.services ?? undefined },
      keyed: true,
    });
    return job.completedAt ? job : this.#ended(job.jobId, options);
  }

  async #ended(jobId: string, options?: RequestOptions): Promise<LookupJob> {
    for (;;) {
      const job = await this.get(jobId, { ...options, wait: 30 });
      if (job.completedAt) return job;
    }
  }
}
