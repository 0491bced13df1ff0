// Prints the message that a customer would get for each event of their order.
import { Sagather } from 'sagather';

const sagather = new Sagather({ url: process.env.SAGATHER_URL, apiKey: process.env.SAGATHER_API_KEY });

const MESSAGES = {
  'order.placed': () => 'we have received it',
  'order.confirmed': ({ total, currency }) => `it is confirmed, and comes to ${total} ${currency}`,
  'order.shipped': ({ trackingNumber }) =>
    `it is on its way${trackingNumber ? `, tracked as ${trackingNumber}` : ''}`,
  'order.delivered': () => 'it has been delivered',
  'order.cancelled': ({ reason }) => `it was cancelled (${reason})`,
  'order.refunded': ({ refund, currency }) => `we have refunded ${refund.amount} ${currency}`,
};

function notify({ routingKey, body }) {
  const line = `To ${body.customerEmail}: ${body.customerName}, about ${body.orderNumber}: ${MESSAGES[routingKey](body)}.`;
  // Names and reasons are other people's text, which must not steer the terminal.
  console.log(line.replace(/\p{Cc}/gu, ' '));
}

await sagather.subscribe('notifications', notify, { topic: 'system', patterns: Object.keys(MESSAGES) });
console.log('The notifier is listening');
