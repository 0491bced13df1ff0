// Places three orders on a running service (SAGATHER_URL), and tells what became of each.
import { withApi } from '../dist/cli/connect.js';
import { loadEnvFile } from '../dist/runtime/env-file.js';

const ADDRESS = { name: 'Demo customer', line1: '1 Demo Street', city: 'Demo City', country: 'NL' };

async function demo(api) {
  const name = `demo-${crypto.randomUUID().slice(0, 8)}`;
  const user = await api.users.create({ username: name, email: `${name}@example.test` });
  await api.products.put(name, { name: 'Demo teapot', price: 40, availableStock: 5 });

  async function tell(title, quantity, outcome) {
    const body = {
      userId: user.id,
      items: [{ productId: name, quantity }],
      paymentMethod: 'Card',
      shippingAddress: ADDRESS,
    };
    const { orderId, payment } = await api.orders.place(body, { wait: 30 });
    if (payment.paymentUrl && payment.provider !== 'sandbox') {
      await api.orders.cancel(orderId);
      throw new Error('The demo pays through the sandbox, but this service uses a real payment provider.');
    }
    if (payment.paymentUrl) {
      await fetch(payment.paymentUrl, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify({ outcome }),
      });
    }
    const order = await api.orders.get(orderId, { wait: 30 });
    const story = order.timeline.map(({ kind, text }) => (kind === 'undo' ? `Undo: ${text}` : text));
    return [
      title,
      ...story,
      `${order.orderNumber}, ${order.total} ${order.currency}: ${order.workflowUrl}`,
    ].join('\n  ');
  }

  console.log(await tell('An order that succeeds', 2, 'pay'));
  console.log(`\n${await tell('An order that is refused for stock', 10)}`);
  console.log(`\n${await tell('An order whose payment is declined', 1, 'decline')}`);
}

function fail(error) {
  console.error(
    error.name === 'ConnectionError' ? `${error.message}. Run "npm start" first.` : error.message,
  );
  process.exitCode = 1;
}

try {
  loadEnvFile();
  await withApi({}, (api) => demo(api).catch(fail));
} catch (error) {
  fail(error);
}
