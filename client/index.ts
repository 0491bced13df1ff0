import type { Me, UsageView } from '../api/tenant/schemas.js';
import type { NewMessage, Published } from '../api/topic/schemas.js';
import { Batches } from './batch.js';
import { Gathers } from './gather.js';
import { Lists } from './list.js';
import { Lookups } from './lookup.js';
import { Orders } from './order.js';
import { Products } from './product.js';
import { Todos, Users } from './record.js';
import { Sagas } from './saga.js';
import { Search } from './search.js';
import { Secrets } from './secret.js';
import { subscribe, type Handler, type SubscribeOptions, type Subscriber } from './topic/subscriber.js';
import { Subscriptions } from './topic/subscriptions.js';
import { path, Transport, type ClientOptions, type RequestOptions } from './transport.js';

export { ApiError, ConnectionError } from './errors.js';
export type { AcceptedBatch, BatchView as Batch, ReadAs, RejectedLine } from '../api/batch/schemas.js';
export type { BatchSummary, Group, ResultRow } from '../api/batch/results/schemas.js';
export type { GatherRequest, GatherView as Gather, Part, PartOutcome } from '../api/gather/schemas.js';
export type { List } from '../api/http/schemas.js';
export type { RangeList, RangeListSource } from '../api/list/schemas.js';
export type { LookupJob, LookupRequest, ServiceResult } from '../api/lookup/schemas.js';
export type { NewOrder, OrderView as Order } from '../api/order/schemas.js';
export type {
  ImportQuery,
  ImportReport,
  ProductFields,
  ProductView as Product,
} from '../api/product/schemas.js';
export type { Address, NewAddress, NewTodo, NewUser, Todo, User } from '../api/record/schemas.js';
export type { ListedSagaView as ListedSaga, SagaRequest, SagaView as Saga } from '../api/saga/schemas.js';
export type {
  SagaTypeCheckView as SagaTypeCheck,
  SagaTypeRequest,
  SagaTypeView as SagaType,
} from '../api/saga/type/schemas.js';
export type { SecretRequest, SecretView as Secret } from '../api/secret/schemas.js';
export type { Me, UsageView as Usage } from '../api/tenant/schemas.js';
export type {
  DeadLetter,
  NewMessage,
  SubscriptionSettings,
  SubscriptionView as Subscription,
} from '../api/topic/schemas.js';
export type { DownloadQuery, GroupQuery, RowQuery, UploadQuery } from './batch.js';
export type { OnComplete, Scope } from './gather.js';
export type { Handler, Message, SubscribeOptions, Subscriber } from './topic/subscriber.js';
export type { ClientOptions, RequestOptions, WaitOptions } from './transport.js';

/** The HTTP API, typed. It needs nothing but `fetch`. */
export class Sagather {
  readonly lookups: Lookups;
  readonly batches: Batches;
  readonly lists: Lists;
  readonly gathers: Gathers;
  readonly users: Users;
  readonly todos: Todos;
  readonly products: Products;
  readonly orders: Orders;
  readonly sagas: Sagas;
  readonly search: Search;
  readonly secrets: Secrets;
  readonly subscriptions: Subscriptions;
  readonly #transport: Transport;

  constructor(options: ClientOptions = {}) {
    const transport = (this.#transport = new Transport(options));
    this.lookups = new Lookups(transport);
    this.batches = new Batches(transport);
    this.lists = new Lists(transport);
    this.gathers = new Gathers(transport);
    this.users = new Users(transport, '/users');
    this.todos = new Todos(transport, '/todoitems');
    this.products = new Products(transport);
    this.orders = new Orders(transport);
    this.sagas = new Sagas(transport);
    this.search = new Search(transport);
    this.secrets = new Secrets(transport);
    this.subscriptions = new Subscriptions(transport);
  }

  /** What the caller's tenant has used, and its quotas. */
  usage(options?: RequestOptions): Promise<UsageView> {
    return this.#transport.json('GET', '/usage', options);
  }

  /** Whose key this is, and what it may do. */
  me(options?: RequestOptions): Promise<Me> {
    return this.#transport.json('GET', '/me', options);
  }

  /** Where the Temporal Web UI lists this installation's runs. */
  webUi(options?: RequestOptions): Promise<{ url: string }> {
    return this.#transport.json('GET', '/web-ui', options);
  }

  /** Publishes one message, or up to 1,000: all or none. */
  publish(topic: string, messages: NewMessage | NewMessage[], options?: RequestOptions): Promise<Published> {
    return this.#transport.json('POST', path`/topics/${topic}/messages`, {
      ...options,
      body: { messages: [messages].flat() },
    });
  }

  /** Runs `handler` on each message of a subscription, at least once, until it is stopped. */
  subscribe<Body = unknown>(
    name: string,
    handler: Handler<Body>,
    options: SubscribeOptions = {},
  ): Promise<Subscriber> {
    return subscribe(this.subscriptions, name, handler, options);
  }
}
