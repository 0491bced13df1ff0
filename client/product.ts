import type { List } from '../api/http/schemas.js';
import type {
  Availability,
  ImportQuery,
  ImportReport,
  LineItems,
  Movement,
  ProductChanges,
  ProductFields,
  ProductView,
  StockChange,
} from '../api/product/schemas.js';
import { path, type FileContent, type PageQuery, type RequestOptions, type Transport } from './transport.js';

export class Products {
  constructor(private readonly transport: Transport) {}

  /** With `onlyNew`, it rejects with `product_exists` where it would replace a product. */
  put(
    id: string,
    fields: ProductFields,
    { onlyNew, ...options }: RequestOptions & { onlyNew?: boolean | undefined } = {},
  ): Promise<ProductView> {
    return this.transport.json('PUT', path`/products/${id}`, {
      ...options,
      query: { onlyNew },
      body: fields,
      keyed: true,
    });
  }

  /** Changes only the given fields. */
  change(id: string, changes: ProductChanges, options?: RequestOptions): Promise<ProductView> {
    return this.transport.json('POST', path`/products/${id}/changes`, { ...options, body: changes });
  }

  get(id: string, options?: RequestOptions): Promise<ProductView> {
    return this.transport.json('GET', path`/products/${id}`, options);
  }

  /** `q` holds words of the name or id, or their beginnings. */
  list(query?: PageQuery & { q?: string | undefined }, options?: RequestOptions): Promise<List<ProductView>> {
    return this.transport.json('GET', '/products', { ...options, query });
  }

  adjustStock(id: string, change: StockChange, options?: RequestOptions): Promise<ProductView> {
    return this.transport.json('POST', path`/products/${id}/stock`, { ...options, body: change });
  }

  movements(
    id: string,
    query?: PageQuery & { newestFirst?: boolean | undefined },
    options?: RequestOptions,
  ): Promise<List<Movement>> {
    return this.transport.json('GET', path`/products/${id}/movements`, { ...options, query });
  }

  availability(items: LineItems, options?: RequestOptions): Promise<Availability> {
    return this.transport.json('POST', '/products/availability', {
      ...options,
      body: { items },
      keyed: false,
    });
  }

  /** Read the answer's `warnings`. With `dryRun`, nothing is stored. */
  import(csv: FileContent, query?: ImportQuery, options?: RequestOptions): Promise<ImportReport> {
    return this.transport.json('POST', '/products/import', {
      ...options,
      query,
      file: { content: csv, type: 'text/csv' },
    });
  }
}
