import { launch } from '../../support/command.js';
import { startFulfillmentServer } from '../../support/fulfillment-server.js';
import { startReceiver } from '../../support/receiver.js';
import { createStack } from '../../support/stack.js';
import { commandOf } from '../offer/built.js';
import { startServices } from './services.js';

/** An empty database and namespace with local outside services, on which `run` starts a checkout's command. */
export async function createWorld(checkout) {
  const [carrier, receiver, services] = await Promise.all([
    startFulfillmentServer(),
    startReceiver(),
    startServices(),
  ]);
  const stack = await createStack({
    AUTH: 'on',
    PUBLIC_URL: 'http://sagather.example',
    TEMPORAL_UI_URL: 'http://temporal.example',
    FULFILLMENT_URL: carrier.url,
    WEBHOOK_ALLOW_CIDRS: '127.0.0.0/24',
    TAX_RATE: '0.2',
    SWEEP_SECONDS: 86_400,
  });
  // What differs from one run to the next, by the placeholder that stands for it in a recording.
  const variables = Object.entries({
    '{{namespace}}': stack.env.TEMPORAL_NAMESPACE,
    '{{registry}}': stack.rdap.host,
    '{{receiver}}': receiver.url,
    '{{services}}': services.origin,
    '{{carrier}}': new URL(carrier.url).host,
  });
  const children = [];
  const stopAll = (signal) => Promise.all(children.splice(0).map((child) => child.stop(signal)));

  return {
    ...stack,
    carrier,
    receiver,
    services,
    stopAll,
    run(args, settings) {
      children.push(launch(process.execPath, [commandOf(checkout), ...args], { ...stack.env, ...settings }));
      return children.at(-1);
    },
    toPlaceholders: (text) => variables.reduce((all, [name, value]) => all.replaceAll(value, name), text),
    fromPlaceholders: (text) => variables.reduce((all, [name, value]) => all.replaceAll(name, value), text),
    async close() {
      await stopAll('SIGKILL');
      await Promise.all([stack.close(), carrier.close(), receiver.close(), services.close()]);
    },
  };
}
