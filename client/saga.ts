import type { List } from '../api/http/schemas.js';
import type { ListedSagaView, SagaAttentionRequest, SagaRequest, SagaView } from '../api/saga/schemas.js';
import type { SagaTypeCheckView, SagaTypeRequest, SagaTypeView } from '../api/saga/type/schemas.js';
import {
  path,
  waiting,
  type PageQuery,
  type RequestOptions,
  type Transport,
  type WaitOptions,
} from './transport.js';

export interface SagaQuery extends PageQuery {
  type?: string | undefined;
  status?: SagaView['status'] | undefined;
  reference?: string | undefined;
  attention?: boolean | undefined;
}

export class Sagas {
  constructor(private readonly transport: Transport) {}

  /** Adds a version of the type, unless it is unchanged. */
  define(name: string, type: SagaTypeRequest, options?: RequestOptions): Promise<SagaTypeView> {
    return this.transport.json('PUT', path`/saga-types/${name}`, { ...options, body: type });
  }

  /** Validates a type as `define` would, and stores nothing. */
  checkType(name: string, type: SagaTypeRequest, options?: RequestOptions): Promise<SagaTypeCheckView> {
    return this.transport.json('POST', path`/saga-types/${name}/check`, { ...options, body: type });
  }

  /** Retires the type: it starts no more sagas, and its open ones go on. */
  deleteType(name: string, options?: RequestOptions): Promise<void> {
    return this.transport.json('DELETE', path`/saga-types/${name}`, options);
  }

  getType(name: string, query?: { version?: number }, options?: RequestOptions): Promise<SagaTypeView> {
    return this.transport.json('GET', path`/saga-types/${name}`, { ...options, query });
  }

  /** Lists all types, unless given a `limit`. The options may also come as the first argument. */
  listTypes(query: PageQuery & RequestOptions = {}, options?: RequestOptions): Promise<List<SagaTypeView>> {
    const { limit, cursor, ...given } = query;
    return this.transport.json('GET', '/saga-types', { ...given, ...options, query: { limit, cursor } });
  }

  start(saga: SagaRequest, options?: WaitOptions): Promise<SagaView> {
    return this.transport.json('POST', '/sagas', { ...waiting(options), body: saga });
  }

  get(sagaId: string, options?: WaitOptions): Promise<SagaView> {
    return this.transport.json('GET', path`/sagas/${sagaId}`, waiting(options));
  }

  /** Yields the saga on each change, until it has ended. */
  watch(sagaId: string, options?: RequestOptions): AsyncGenerator<SagaView> {
    return this.transport.events<SagaView>(
      path`/sagas/${sagaId}/events`,
      ({ endedAt }) => endedAt !== null,
      options,
    );
  }

  list(query?: SagaQuery, options?: RequestOptions): Promise<List<ListedSagaView>> {
    return this.transport.json('GET', '/sagas', { ...options, query });
  }

  cancel(sagaId: string, request: { reason?: string } = {}, options?: WaitOptions): Promise<SagaView> {
    return this.transport.json('POST', path`/sagas/${sagaId}/cancel`, { ...waiting(options), body: request });
  }

  /** Retries what is stuck, or says that it was done by hand. */
  attend(sagaId: string, request: SagaAttentionRequest, options?: WaitOptions): Promise<SagaView> {
    return this.transport.json('POST', path`/sagas/${sagaId}/attention`, {
      ...waiting(options),
      body: request,
    });
  }
}
