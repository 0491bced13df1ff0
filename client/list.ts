import type { List } from '../api/http/schemas.js';
import type { RangeList, RangeListSource } from '../api/list/schemas.js';
import { path, type FileContent, type PageQuery, type RequestOptions, type Transport } from './transport.js';

/** The API waits this long for a first fetch, and may need as long to read a large file. */
const HOLD_MS = 30_000;

/** The range lists that the `Lists` service checks. */
export class Lists {
  constructor(private readonly transport: Transport) {}

  /** Creates or replaces a list with a file. Read the answer's `unreadable` and `warnings`. */
  upload(name: string, content: FileContent, options?: RequestOptions): Promise<RangeList> {
    return this.transport.json('PUT', path`/lookup/lists/${name}`, {
      ...options,
      file: { content, type: 'application/octet-stream' },
      holdMs: HOLD_MS,
    });
  }

  /** Has a list fetched now and from now on. The answer has an `error` if that failed, and no `checkedAt` if it goes on. */
  put(name: string, source: RangeListSource, options?: RequestOptions): Promise<RangeList> {
    return this.transport.json('PUT', path`/lookup/lists/${name}`, {
      ...options,
      body: source,
      holdMs: HOLD_MS,
    });
  }

  get(name: string, options?: RequestOptions): Promise<RangeList> {
    return this.transport.json('GET', path`/lookup/lists/${name}`, options);
  }

  /** The list's CIDR blocks. It is an error if the list was never fetched, or has domains or AS numbers. */
  ranges(name: string, options: RequestOptions = {}): Promise<string[]> {
    return this.transport.send('GET', path`/lookup/lists/${name}/ranges`, options, async (response) =>
      (await response.text()).split('\n').filter(Boolean),
    );
  }

  list(query?: PageQuery, options?: RequestOptions): Promise<List<RangeList>> {
    return this.transport.json('GET', '/lookup/lists', { ...options, query });
  }

  delete(name: string, options?: RequestOptions): Promise<void> {
    return this.transport.json('DELETE', path`/lookup/lists/${name}`, options);
  }
}
