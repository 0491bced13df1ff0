import type { List } from '../api/http/schemas.js';
import type { OrderView } from '../api/order/schemas.js';
import type { ListedSagaView } from '../api/saga/schemas.js';
import type { PageQuery, RequestOptions, Transport } from './transport.js';

type Query = PageQuery & { reference: string };

/** Finds things by a reference as a person types it, in any letter case. */
export class Search {
  constructor(private readonly transport: Transport) {}

  orders(query: Query, options?: RequestOptions): Promise<List<OrderView>> {
    return this.transport.json('GET', '/orders/search', { ...options, query });
  }

  sagas(query: Query, options?: RequestOptions): Promise<List<ListedSagaView>> {
    return this.transport.json('GET', '/sagas/search', { ...options, query });
  }
}
