import { startReceiver } from '../../support/receiver.js';
import { subscription } from '../../support/topics.js';

export const settings = { WEBHOOK_ALLOW_CIDRS: '127.0.0.1' };

async function delivering(stack, answer) {
  const receiver = await startReceiver(answer);
  const sub = await subscription(stack.api, { webhookUrl: receiver.url });
  await sub.publish({});
  await receiver.got(1);
  return (
    await stack.sql('select workflow_id as "workflowId" from outbox where workflow_id like $1', [
      `%${sub.name}%`,
    ])
  )[0];
}

export const scenarios = {
  'webhook-completed': (stack) =>
    delivering(stack, (response, count) => response.writeHead(count === 1 ? 500 : 200).end()),
  'webhook-open': async (stack) => ({ ...(await delivering(stack, () => null)), open: true }),
};
