// Places an order of tea for each quantity given, and confirms or undoes it by what the stock service says.
import { Sagather } from 'sagather';

const sagather = new Sagather({ url: process.env.SAGATHER_URL, apiKey: process.env.SAGATHER_API_KEY });
const quantities = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [3, 4];
const pending = new Map(quantities.map((quantity) => [crypto.randomUUID(), quantity]));

function onAnswer({ routingKey, body: { orderId, quantity } }) {
  if (!pending.delete(orderId)) return;
  console.log(
    `Order of ${quantity}: ${routingKey === 'stock.reserved' ? 'confirmed' : 'undone, since stock is short'}`,
  );
  if (pending.size === 0) void subscriber.stop();
}

// Subscribing comes first: a subscription gets only what is published after it exists.
const subscriber = await sagather.subscribe('order-service', onAnswer, {
  topic: 'shop',
  patterns: ['stock.*'],
});
const orders = [...pending].map(([orderId, quantity]) => ({
  routingKey: 'order.created',
  body: { orderId, product: 'tea', quantity },
}));
const { routed } = await sagather.publish('shop', orders);
if (routed === 0) {
  console.error('Nobody listens for orders. Start stock-service.js first.');
  process.exitCode = 1;
  await subscriber.stop();
}
