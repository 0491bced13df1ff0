import type { List } from '../api/http/schemas.js';
import type { ManualOrder, Quote, Shop } from '../api/order/manual/schemas.js';
import type {
  AddressRequest,
  AttentionRequest,
  NewOrder,
  OrderView,
  ReceiveRequest,
  RefundRequest,
  ReturnRequest,
} from '../api/order/schemas.js';
import type { LineItems } from '../api/product/schemas.js';
import {
  path,
  waiting,
  type PageQuery,
  type RequestOptions,
  type Transport,
  type WaitOptions,
} from './transport.js';

export type { ManualOrder, Quote };

export interface OrderQuery extends PageQuery {
  /** `ORD-000012` in any case, or 12. */
  orderNumber?: string | number | undefined;
  reference?: string | undefined;
  status?: OrderView['status'] | undefined;
  userId?: number | undefined;
  attention?: boolean | undefined;
}

/** With `dryRun`, the answer is the order as it would be, and nothing is stored. */
export type ReturnOptions = WaitOptions & { dryRun?: boolean | undefined };

export class Orders {
  constructor(private readonly transport: Transport) {}

  place(order: NewOrder, options?: WaitOptions): Promise<OrderView> {
    return this.transport.json('POST', '/orders', { ...waiting(options), body: order });
  }

  /** Takes a `newUser` in place of `userId`. A shortage is refused at once, and a refusal stores nothing. */
  placeManual(order: ManualOrder, options?: WaitOptions): Promise<OrderView> {
    return this.transport.json('POST', '/orders/manual', { ...waiting(options), body: order });
  }

  quote(items: LineItems, options?: RequestOptions): Promise<Quote> {
    return this.transport.json('POST', '/orders/quote', { ...options, body: { items }, keyed: false });
  }

  /** The shop's currency and payment methods. */
  shop(options?: RequestOptions): Promise<Shop> {
    return this.transport.json('GET', '/shop', options);
  }

  get(orderId: string, options?: WaitOptions): Promise<OrderView> {
    return this.transport.json('GET', path`/orders/${orderId}`, waiting(options));
  }

  /** Yields the order on each change, until it is delivered or cancelled. */
  watch(orderId: string, options?: RequestOptions): AsyncGenerator<OrderView> {
    const hasEnded = ({ status }: OrderView): boolean => status === 'Delivered' || status === 'Cancelled';
    return this.transport.events(path`/orders/${orderId}/events`, hasEnded, options);
  }

  list(query?: OrderQuery, options?: RequestOptions): Promise<List<OrderView>> {
    return this.transport.json('GET', '/orders', { ...options, query });
  }

  cancel(orderId: string, request: { reason?: string } = {}, options?: WaitOptions): Promise<OrderView> {
    return this.#act(orderId, 'cancel', request, options);
  }

  confirm(orderId: string, options?: WaitOptions): Promise<OrderView> {
    return this.#act(orderId, 'confirm', {}, options);
  }

  ship(
    orderId: string,
    request: { trackingNumber?: string | undefined } = {},
    options?: WaitOptions,
  ): Promise<OrderView> {
    return this.#act(orderId, 'ship', request, options);
  }

  deliver(orderId: string, options?: WaitOptions): Promise<OrderView> {
    return this.#act(orderId, 'deliver', {}, options);
  }

  returnItems(orderId: string, request: ReturnRequest, options?: ReturnOptions): Promise<OrderView> {
    return this.#return(path`/orders/${orderId}/returns`, request, options);
  }

  /** Records which items of a return came back, and refunds those. */
  receiveReturn(
    orderId: string,
    returnId: string,
    request: ReceiveRequest = {},
    options?: ReturnOptions,
  ): Promise<OrderView> {
    return this.#return(path`/orders/${orderId}/returns/${returnId}/receive`, request, options);
  }

  rejectReturn(
    orderId: string,
    returnId: string,
    request: { reason?: string } = {},
    options?: WaitOptions,
  ): Promise<OrderView> {
    return this.transport.json('POST', path`/orders/${orderId}/returns/${returnId}/reject`, {
      ...waiting(options),
      body: request,
    });
  }

  refund(orderId: string, request: RefundRequest, options?: WaitOptions): Promise<OrderView> {
    return this.#act(orderId, 'refunds', request, options);
  }

  /** For a parcel that was lost or refused. */
  undelivered(
    orderId: string,
    request: { restock?: boolean } = {},
    options?: WaitOptions,
  ): Promise<OrderView> {
    return this.#act(orderId, 'undelivered', request, options);
  }

  /** Rejects with `address_refused` if the warehouse refuses. `addressChange` is `Pending` if it has not answered. */
  changeAddress(orderId: string, request: AddressRequest, options?: WaitOptions): Promise<OrderView> {
    return this.#act(orderId, 'address', request, options);
  }

  attend(orderId: string, request: AttentionRequest, options?: WaitOptions): Promise<OrderView> {
    return this.#act(orderId, 'attention', request, options);
  }

  #return(route: string, body: object, { dryRun, ...options }: ReturnOptions = {}): Promise<OrderView> {
    return this.transport.json('POST', route, {
      ...waiting(options),
      query: { wait: options.wait, dryRun },
      body,
    });
  }

  #act(orderId: string, action: string, body: object, options?: WaitOptions): Promise<OrderView> {
    return this.transport.json('POST', path`/orders/${orderId}/${action}`, { ...waiting(options), body });
  }
}
