export { batch, batchService } from './batch.js';
export { gather } from './gather.js';
export { lookup } from './lookup.js';
export { order } from './order.js';
export { addressChange } from './order/address-change.js';
export { paymentEvent } from './order/payment-event.js';
export { refund } from './order/refund.js';
export { upkeep } from './upkeep.js';
export { webhook } from './topic.js';
