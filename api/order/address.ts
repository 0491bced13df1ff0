import { Refusal } from '../../domain/errors.js';
import { pendingAddressChange } from '../../domain/order/address.js';
import { changeAddress } from '../../store/order/address.js';
import { route, type Route } from '../http/route.js';
import { ORDER_ACTION, refOf, watchOrder } from './act.js';
import { addressRequest } from './schemas.js';
import { orderView } from './views.js';

/** The caller must learn of a refusal, so this route waits for the warehouse unless `?wait=` says otherwise. */
const DEFAULT_WAIT_SECONDS = 15;

export const orderAddressRoute: Route = route({
  ...ORDER_ACTION,
  path: '/api/orders/{orderId}/address',
  operationId: 'changeOrderAddress',
  summary: 'Change the shipping address of an order that has not shipped',
  description: `Waits ${DEFAULT_WAIT_SECONDS} s for the warehouse, or as long as \`wait\` says. A 202 means that it has not answered yet, and \`addressChange\` will show how it ends.`,
  body: addressRequest,
  statuses: [200, 202],
  async handle(call, { db, temporal }) {
    const ref = refOf(call);
    const changeId = await changeAddress(db, call.claim, ref, call.body);
    const answered = watchOrder(db, ref, (current) => !pendingAddressChange(current, changeId));
    const order = await call.wait(answered, DEFAULT_WAIT_SECONDS);
    const body = orderView(order, temporal, call.caller);
    const change = order.addressChange?.id === changeId ? body.addressChange : null;
    if (change?.status === 'Refused')
      throw new Refusal('conflict', 'address_refused', `The address was not changed. ${change.reason ?? ''}`);
    return { status: change?.status === 'Pending' ? 202 : 200, body };
  },
});
