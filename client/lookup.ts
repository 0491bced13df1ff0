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
    const { jobId } = await this.submit(request, options);
    for (;;) {
      const job = await this.get(jobId, { ...options, wait: 30 });
      if (job.completedAt) return job;
    }
  }
}
