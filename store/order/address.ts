import { randomUUID } from 'node:crypto';
import { requestAddressChange } from '../../domain/order/address.js';
import type { AddressChangeRun, OrderRef } from '../../domain/order/messages.js';
import { orderNumberOf, searchKeysOf } from '../../domain/order/order.js';
import type { PostalAddress } from '../../domain/record/record.js';
import { PRIORITY_KEYS, workflowIdOf } from '../../domain/runs.js';
import { idempotent } from '../idempotency.js';
import { enqueueRun, type RunKind } from '../outbox/runs.js';
import { changeOrder } from './change.js';
import { addressFor } from './place.js';

export const ADDRESS_CHANGE_RUNS: RunKind = { name: 'addressChange', slotSeconds: 1 };

/** Changes the shipping address, or enqueues the run that asks the warehouse to. Gives the change's id. */
export const changeAddress = idempotent(
  (tx, ref: OrderRef, given: PostalAddress | number): Promise<string> => {
    return changeOrder(tx, ref, async (order) => {
      const { tenant, id: orderId, requestId, terms } = order;
      const address = typeof given === 'number' ? await addressFor(tx, order, 'shipping', given) : given;
      const { id: changeId, status } = requestAddressChange(order, randomUUID(), address);
      if (status !== 'Pending') return changeId;
      const input: AddressChangeRun = {
        keys: searchKeysOf(order),
        tenant,
        orderId,
        changeId,
        requestId,
        stepRetrySeconds: terms.stepRetrySeconds,
      };
      await enqueueRun(tx, {
        kind: ADDRESS_CHANGE_RUNS.name,
        tenant,
        subject: changeId,
        workflowId: workflowIdOf('address', tenant, changeId),
        priority: PRIORITY_KEYS.normal,
        summary: `Give the warehouse a new address for ${orderNumberOf(order)}`,
        input,
      });
      return changeId;
    });
  },
);
