import type { AcceptedLookup, LookupJob, LookupRequest } from '../api/lookup/schemas.js';
import { path, type RequestOptions, type Transport } from './transport.js';

export class Lookups {
  constructor(private readonly transport: Transport) {}

  submit(request: LookupRequest, options?: RequestOptions): Promise<AcceptedLookup> {
    return this.transport.json('POST', '/lookup', { ...options, body: request });
  }

  get(jobId: string, { wait, ...options }: RequestOptions & { wait?: number } = {}): Promise<LookupJob> {
    return this.transport.json('GET', path`/lookup/${jobId}`, { ...options, query: { wait } });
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
