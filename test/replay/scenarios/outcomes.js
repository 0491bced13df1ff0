// Runs that report their outcome, as the histories of the first release do not.
import { backlog, ended } from '../../support/lookups.js';
import * as batch from './batch.js';
import * as lookup from './lookup.js';
import * as order from './order.js';
import * as webhook from './webhook.js';

export const settings = async () => ({ ...(await order.settings()), ...webhook.settings });
export const { close } = order;

const again = ({ scenarios }, ...names) => names.map((name) => [`${name}-with-outcome`, scenarios[name]]);

export const scenarios = {
  ...Object.fromEntries([
    ...again(lookup, 'lookup-completed', 'lookup-failed', 'lookup-cancelled'),
    ...again(batch, 'batch-completed', 'batch-service-parked', 'gather-completed'),
    ...again(order, 'order-delivered-card', 'order-refused', 'order-declined', 'order-resolved-by-hand'),
    ...again(order, 'order-open-attention', 'order-open-awaiting-shipping', 'refund-completed'),
    ...again(webhook, 'webhook-completed'),
  ]),
  async 'lookup-shared-with-outcome'(stack) {
    const [first] = await backlog(stack, '9.7.7', [['GeoIP'], ['RDAP'], ['GeoIP']]);
    return ended(stack.api, first);
  },
};
