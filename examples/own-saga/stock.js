// Reserves units of the shop's one product. It keeps them in memory; payment.py shows the same in SQL.
import { serve } from './serve.js';

let available = 100;
/** By saga. An undo leaves its entry, so that a late PUT is refused. */
const reservations = new Map();

serve('stock', 4001, {
  PUT(sagaId, { input }) {
    if (!reservations.has(sagaId)) {
      const quantity = input?.quantity;
      if (!Number.isInteger(quantity) || quantity < 1)
        return [422, { message: 'quantity must be 1 or more.' }];
      if (quantity > available) return [409, { message: `Only ${available} are left.` }];
      available -= quantity;
      reservations.set(sagaId, { quantity });
    }
    const { quantity, undone } = reservations.get(sagaId);
    return undone ? [409, { message: 'This reservation was undone.' }] : [200, { quantity }];
  },

  DELETE(sagaId) {
    available += reservations.get(sagaId)?.quantity ?? 0;
    reservations.set(sagaId, { quantity: 0, undone: true });
    return [200, {}];
  },

  GET: () => [200, { available }],
});
