import type {
  AcceptedBatch,
  BatchRequest,
  BatchView,
  RejectedLines,
  ResultRow,
} from '../api/batch/schemas.js';
import type { List } from '../api/http/schemas.js';
import { linesOf } from './streams.js';
import {
  path,
  waiting,
  type FileContent,
  type PageQuery,
  type RequestOptions,
  type Transport,
  type WaitOptions,
} from './transport.js';

export interface UploadQuery {
  services?: (string | number)[] | undefined;
  column?: string | undefined;
  /** Takes every IP address in the file's text. */
  extract?: boolean | undefined;
  fresh?: boolean | undefined;
  /** Lets an RDAP answer serve the other addresses in both its range and its /24 or /48. */
  reuse?: 'network' | undefined;
}

export class Batches {
  constructor(private readonly transport: Transport) {}

  submit(request: BatchRequest, options?: RequestOptions): Promise<AcceptedBatch> {
    return this.transport.json('POST', '/lookup/batches', { ...options, body: request });
  }

  /** Sends a list, CSV, JSON, a workbook or a log, gzipped or not. Pass its bytes, so that its encoding is found out. */
  upload(content: FileContent, query?: UploadQuery, options?: RequestOptions): Promise<AcceptedBatch> {
    return this.transport.json('POST', '/lookup/batches', {
      ...options,
      query,
      file: { content, type: 'text/csv' },
    });
  }

  get(batchId: string, options?: WaitOptions): Promise<BatchView> {
    return this.transport.json('GET', path`/lookup/batches/${batchId}`, waiting(options));
  }

  list(query?: PageQuery, options?: RequestOptions): Promise<List<BatchView>> {
    return this.transport.json('GET', '/lookup/batches', { ...options, query });
  }

  rejected(batchId: string, options?: RequestOptions): Promise<RejectedLines> {
    return this.transport.json('GET', path`/lookup/batches/${batchId}/rejected`, options);
  }

  cancel(batchId: string, options?: RequestOptions): Promise<BatchView> {
    return this.transport.json('DELETE', path`/lookup/batches/${batchId}`, options);
  }

  retry(batchId: string, options?: RequestOptions): Promise<BatchView> {
    return this.transport.json('POST', path`/lookup/batches/${batchId}/retry`, options);
  }

  /** Yields the batch on each change, until it has ended. */
  watch(batchId: string, options?: RequestOptions): AsyncGenerator<BatchView> {
    return this.transport.events<BatchView>(
      path`/lookup/batches/${batchId}/events`,
      ({ completedAt }) => completedAt !== null,
      options,
    );
  }

  /** The export as it streams in. */
  download(
    batchId: string,
    query: { format: 'csv' | 'ndjson'; limit?: number | undefined },
    options?: RequestOptions,
  ): Promise<Response> {
    return this.transport.stream(path`/lookup/batches/${batchId}/results`, { ...options, query });
  }

  async *results(
    batchId: string,
    { limit, ...options }: RequestOptions & { limit?: number } = {},
  ): AsyncGenerator<ResultRow> {
    for await (const line of linesOf(await this.download(batchId, { format: 'ndjson', limit }, options)))
      yield JSON.parse(line) as ResultRow;
  }
}
