import type {
  AcceptedBatch,
  BatchRequest,
  BatchView,
  RejectedLine,
  RejectedLines,
} from '../api/batch/schemas.js';
import type { BatchSummary, Group, ResultRow } from '../api/batch/results/schemas.js';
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

const MAX_PAGE_SIZE = 1000;

export interface UploadQuery {
  /** The batch keeps it, for people to know the batch by. */
  fileName?: string | undefined;
  services?: (string | number)[] | undefined;
  /** One or several of: a header, a number from 1, a key, or a JSON field with dots for nesting. */
  column?: string | string[] | undefined;
  /** Takes every IP address in the file's text. `all` takes every name too. */
  extract?: boolean | 'all' | undefined;
  /** The zone of times that name none, such as `Europe/Berlin` or `+01:00`. */
  timezone?: string | undefined;
  /** CIDRs and names of range lists. Behind these addresses, X-Forwarded-For names the client. */
  proxies?: string[] | undefined;
  /** Takes every address of a CIDR block or an `a-b` range. */
  expand?: boolean | undefined;
  fresh?: boolean | undefined;
  /** Lets an RDAP answer serve the other addresses in both its range and its /24 or /48. */
  reuse?: 'network' | undefined;
  /** Looks up only the targets with at least this many hits. */
  minHits?: number | undefined;
  /** Looks up only this many targets, those with the most hits. */
  top?: number | undefined;
  /** Counts only the lines from this time on, such as `2026-03-03T09:00Z` or `-7d`. */
  since?: string | undefined;
  /** Counts only the lines before this time. */
  until?: string | undefined;
}

export interface RowQuery {
  /** Conditions such as `GeoIP.country=DE` or `hits>10`, which a row must all meet. */
  where?: string[] | undefined;
  /** Only the rows where any service failed, or only those where all succeeded. */
  failed?: boolean | undefined;
  /** A field to sort by, with `-` before it for the greatest first, as in `-hits`. */
  sort?: string | undefined;
  limit?: number | undefined;
  offset?: number | undefined;
}

export interface GroupQuery extends RowQuery {
  /** A field such as `GeoIP.asn`, or a prefix length such as `/24`. `sort` then names a field of the groups. */
  groupBy: string;
}

export interface DownloadQuery extends RowQuery {
  format: 'csv' | 'ndjson' | 'cidr' | 'nginx' | 'nft' | 'ipset';
  fields?: string[] | undefined;
  /** Gives groups in place of rows, as CSV or NDJSON. */
  groupBy?: string | undefined;
  /** For a blocklist: widens each address to a prefix length such as `/24`, or to its `network`. */
  widen?: string | undefined;
  /** For a blocklist: CIDRs and names of range lists that must not be blocked. */
  except?: string[] | undefined;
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

  /** How the upload was read, with one page of its rejected lines. */
  rejected(
    batchId: string,
    { limit, cursor, ...options }: RequestOptions & PageQuery = {},
  ): Promise<RejectedLines> {
    return this.transport.json('GET', path`/lookup/batches/${batchId}/rejected`, {
      ...options,
      query: { limit, cursor },
    });
  }

  /** Yields every rejected line that the batch keeps. */
  async *rejectedLines(batchId: string, options?: RequestOptions): AsyncGenerator<RejectedLine> {
    let cursor: string | undefined;
    do {
      const page = await this.rejected(batchId, { ...options, limit: MAX_PAGE_SIZE, cursor });
      yield* page.rejected;
      cursor = page.next ?? undefined;
    } while (cursor !== undefined);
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

  /** The top targets, countries, networks, lists and errors among the results that are in, and the hits over time. */
  summary(
    batchId: string,
    query?: Pick<RowQuery, 'where'> & { limit?: number | undefined },
    options?: RequestOptions,
  ): Promise<BatchSummary> {
    return this.transport.json('GET', path`/lookup/batches/${batchId}/summary`, { ...options, query });
  }

  /** One page of the rows. */
  page(batchId: string, query?: RowQuery & PageQuery, options?: RequestOptions): Promise<List<ResultRow>> {
    return this.transport.json('GET', path`/lookup/batches/${batchId}/results`, {
      ...options,
      query: { ...query, format: 'json' },
    });
  }

  /** One page of the groups, by default those with the most hits first. */
  groups(batchId: string, query: GroupQuery & PageQuery, options?: RequestOptions): Promise<List<Group>> {
    return this.transport.json('GET', path`/lookup/batches/${batchId}/results`, {
      ...options,
      query: { ...query, format: 'json' },
    });
  }

  /** The export as it streams in. */
  download(batchId: string, query: DownloadQuery, options?: RequestOptions): Promise<Response> {
    return this.transport.stream(path`/lookup/batches/${batchId}/results`, { ...options, query });
  }

  async *results(
    batchId: string,
    { where, failed, sort, limit, offset, ...options }: RequestOptions & RowQuery = {},
  ): AsyncGenerator<ResultRow> {
    for await (const line of linesOf(
      await this.download(batchId, { format: 'ndjson', where, failed, sort, limit, offset }, options),
    ))
      yield JSON.parse(line) as ResultRow;
  }
}
