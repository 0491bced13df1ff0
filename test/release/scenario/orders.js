import { ADDRESS } from './records.js';

const pathOf = ({ orderId }) => `/api/orders/${orderId}`;
const ONE_TEA = [{ productId: 'tea', quantity: 1 }];

/** Products with every kind of ledger row, and orders in every status. */
export function createOrders({ call, callOnce, read, reach, expect, world }, user) {
  const request = (paymentMethod, quantity = 2) => ({
    userId: user.id,
    items: [
      { productId: 'tea', quantity },
      { productId: 'pot', quantity: 1 },
    ],
    paymentMethod,
    shippingAddress: ADDRESS,
  });
  const act = (order, action, body = {}) => call('POST', `${pathOf(order)}/${action}?wait=60`, body);
  const choose = (order, outcome) => call('POST', new URL(order.payment.paymentUrl).pathname, { outcome });
  const reaches = (order, status) => reach(pathOf(order), (now) => now.status === status);
  let returnable, moving;

  async function place(...terms) {
    const order = await call('POST', '/api/orders?wait=60', request(...terms));
    read(pathOf(order));
    return order;
  }
  async function confirmed(method) {
    const order = await place(method);
    if (method === 'Card') await choose(order, 'pay');
    return reaches(order, 'Confirmed');
  }
  async function delivered(method) {
    return act(await act(await confirmed(method), 'ship', { trackingNumber: 'TRACK-1' }), 'deliver');
  }
  async function stuckInRollback() {
    const order = await confirmed('Card');
    world.carrier.fail('cancel', { times: Infinity, orderId: order.orderId });
    await act(order, 'cancel');
    return reach(pathOf(order), ({ attention }) => attention);
  }

  return {
    async finished() {
      const tea = {
        name: 'Green tea',
        price: '12.50',
        discountedPrice: '9.99',
        availableStock: 90,
        maxStock: 500,
      };
      await call('PUT', '/api/products/tea', tea);
      await call('POST', '/api/products/import', 'id,name,price,availableStock\npot,Teapot,25.00,40\n', {
        'content-type': 'text/csv',
      });
      await callOnce('/api/products/tea/stock', { delta: 10, reason: 'A delivery' });
      read(
        '/api/products',
        '/api/products/tea',
        '/api/products/tea/movements',
        '/api/products/pot/movements',
      );

      await place('COD', 1000);
      const declined = await place('Card');
      await choose(declined, 'decline');
      await reaches(declined, 'Cancelled');
      await act(await confirmed('Card'), 'cancel', { reason: 'Ordered twice' });
      await act(await stuckInRollback(), 'attention', { action: 'resolve', note: 'Cancelled by phone' });
      await act(await delivered('Card'), 'returns', { items: ONE_TEA, restock: true });
      await act(await delivered('COD'), 'returns', { items: request().items });
      const received = await act(await delivered('Card'), 'returns', { items: ONE_TEA, awaitReceipt: true });
      await act(received, `returns/${received.returns[0].returnId}/receive`, { restock: true });
      await act(received, 'returns', { items: ONE_TEA, awaitReceipt: true });
      await act(received, 'refunds', { amount: '1.50', reason: 'Late' });
      await act(await act(await confirmed('Card'), 'ship'), 'undelivered');
      returnable = await delivered('Card');
      read(
        '/api/orders?limit=2',
        '/api/orders?attention=true',
        `/api/orders?status=Shipped&userId=${user.id}`,
      );
    },

    async started() {
      expect('an unpaid order whose run is lost', pathOf(await place('Card')), { status: 'Cancelled' });
      await act(await confirmed('COD'), 'address', { shippingAddress: { ...ADDRESS, city: 'Leiden' } });
      moving = await confirmed('COD');
      await act(await confirmed('Card'), 'ship');
      const stuck = await stuckInRollback();
      expect('a rollback that needed attention', pathOf(stuck), { status: 'Cancelled', attention: null });
    },

    async aboutToBeKilled() {
      const order = await place('Card');
      const booking = world.carrier.hold('book', { orderId: order.orderId });
      await choose(order, 'pay');
      await booking.reached();
      expect('an order whose run is lost while it books', pathOf(order), { status: 'Cancelled' });
    },

    async notStarted() {
      const order = await callOnce('/api/orders', {
        ...request('COD'),
        reference: 'WEB-1',
        metadata: { gift: true },
      });
      read(pathOf(order));
      expect('an order that was not started', pathOf(order), { status: 'Confirmed' });
      await call('POST', `${pathOf(moving)}/address?wait=0`, {
        shippingAddress: { ...ADDRESS, city: 'Gouda' },
      });
      // The warehouse that a recording is loaded beside has no such shipment.
      expect('a change of address that was not sent', pathOf(moving), {
        addressChange: { status: 'Refused' },
      });
      await call('POST', `${pathOf(returnable)}/returns`, { items: ONE_TEA, restock: true });
      expect('a refund that was not started', pathOf(returnable), {
        returns: [{ status: 'Refunded', restocked: true }],
      });
    },
  };
}
