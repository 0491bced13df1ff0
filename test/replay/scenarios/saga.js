import { setTimeout as sleep } from 'node:timers/promises';
import { ok } from '../../support/http.js';
import { sagaEnded, sagaWhen, startStepServices } from '../../support/sagas.js';
import { startScriptedType } from '../../support/scripted-service.js';

export const settings = { WEBHOOK_ALLOW_CIDRS: '127.0.0.1' };

const accept = ({ answer }) => answer(202);
const refuse = ({ answer }) => answer(409);
const fail = ({ answer }) => answer(500);
const callBackLater = ({ answer, callBack }) => (answer(202), setTimeout(() => callBack({ result: 1 }), 500));
const stuckUndo = ['stock', { name: 'payment', retrySeconds: 1, put: refuse, delete: fail }];

const define = async ({ api }, stages) => (await startStepServices(api)).define(stages);
const run = async (stack, stages) => (await define(stack, stages)).run();
const act = ({ api }, { sagaId }, action, body) =>
  ok(api.post(`/api/sagas/${sagaId}/${action}?wait=30`, body));

async function waiting(stack) {
  const saga = await (await define(stack, ['stock', { name: 'shipping', put: accept }])).start();
  return sagaWhen(stack.api, saga, 'the 202', ({ steps }) => steps[1].state === 'Waiting');
}

const declared = (url, name, more) => ({
  name,
  do: { url: `${url}/${name}` },
  undo: { url: `${url}/undo` },
  ...more,
});

/** The response to its last step is lost. */
async function unknownOutcome({ api }) {
  const type = await startScriptedType(api, { '/payment': ({ drop }) => drop() }, (url) => ({
    steps: [declared(url, 'stock'), declared(url, 'payment')],
  }));
  return type.start();
}

export const scenarios = {
  async 'saga-declared-completed'({ api }) {
    const routes = {
      '/job': ({ answer, count }) => answer(200, { ready: count > 1 }),
      '/shipping': ({ answer, raw }) => (
        answer(202),
        setTimeout(() => api.post(new URL(JSON.parse(raw).to).pathname, { result: 1 }), 500)
      ),
      '/mail': ({ answer }) => answer(503),
    };
    const type = await startScriptedType(api, routes, (url) => ({
      steps: [
        {
          parallel: [
            declared(url, 'export', { poll: { url: `${url}/job`, everySeconds: 1, doneIf: 'body.ready' } }),
            declared(url, 'shipping', { do: { url: `${url}/shipping`, body: { to: '${callbackUrl}' } } }),
          ],
        },
        declared(url, 'skipped', { if: 'false' }),
        declared(url, 'mail', { optional: true, retrySeconds: 1 }),
      ],
    }));
    return type.start();
  },
  async 'saga-declared-resolved'(stack) {
    const saga = await unknownOutcome(stack);
    await act(stack, saga, 'cancel', {});
    return act(stack, saga, 'attention', { action: 'resolve', outcome: 'done' });
  },
  'saga-declared-open-unknown': async (stack) => ({ ...(await unknownOutcome(stack)), open: true }),
  'saga-completed': (stack) =>
    run(stack, [
      'stock',
      ['tax', { name: 'shipping', put: callBackLater }],
      { name: 'payment', undo: false },
      'mail',
    ]),
  'saga-refused': (stack) =>
    run(stack, [
      'stock',
      [
        { name: 'tax', put: () => null },
        { name: 'payment', put: refuse },
      ],
    ]),
  'saga-timed-out': (stack) => run(stack, ['stock', { name: 'payment', retrySeconds: 1, put: fail }]),
  'saga-no-return-refused': (stack) => run(stack, ['stock', { name: 'payment', undo: false, put: refuse }]),
  'saga-cancelled': async (stack) => act(stack, await waiting(stack), 'cancel', {}),
  'saga-undo-resolved': async (stack) =>
    act(stack, await run(stack, stuckUndo), 'attention', { action: 'resolve' }),
  async 'saga-step-resolved'(stack) {
    const saga = await run(stack, [
      { name: 'payment', undo: false },
      { name: 'mail', retrySeconds: 1, put: fail },
    ]);
    return act(stack, saga, 'attention', { action: 'resolve' });
  },
  async 'saga-retry-keeps-flag'(stack) {
    let status = 500;
    const saga = await run(stack, [
      { name: 'payment', undo: false },
      { name: 'mail', retrySeconds: 1, put: ({ answer }) => answer(status, '', { 'retry-after': '600' }) },
    ]);
    await act(stack, saga, 'attention', { action: 'retry' });
    await sleep(1000);
    status = 200;
    return act(stack, saga, 'attention', { action: 'retry' });
  },
  async 'saga-replaced'(stack) {
    const saga = await waiting(stack);
    await stack.temporal.workflow.getHandle(saga.workflowId).terminate();
    await ok(stack.api.post(`/api/sagas/${saga.sagaId}/cancel`, {}));
    await stack.sweep();
    return sagaEnded(stack.api, saga);
  },
  'saga-open-callback': async (stack) => ({ ...(await waiting(stack)), open: true }),
  'saga-open-attention': async (stack) => ({ ...(await run(stack, stuckUndo)), open: true }),
};
