// Keeps stock, and answers each order with stock.reserved or stock.short. It knows nothing of the order service.
import { Sagather } from 'sagather';

const sagather = new Sagather({ url: process.env.SAGATHER_URL, apiKey: process.env.SAGATHER_API_KEY });

// A real service keeps both in its database, and changes them in one transaction.
const stock = new Map([['tea', 5]]);
const answers = new Map();

function reserve({ product, quantity }) {
  const available = stock.get(product) ?? 0;
  if (quantity > available) return 'stock.short';
  stock.set(product, available - quantity);
  return 'stock.reserved';
}

async function onOrder({ id, body: order }) {
  // A message can arrive twice, with the same id. The second time reserves nothing, and repeats the answer.
  if (!answers.has(id)) answers.set(id, reserve(order));
  await sagather.publish(
    'shop',
    { routingKey: answers.get(id), body: order },
    { idempotencyKey: `answer-${id}` },
  );
  console.log(`${order.orderId}: ${answers.get(id)}, ${stock.get(order.product) ?? 0} left`);
}

await sagather.subscribe('stock-service', onOrder, { topic: 'shop', patterns: ['order.created'] });
console.log('The stock service is listening');
