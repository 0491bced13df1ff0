import assert from 'node:assert/strict';
import { describeWithBrowser } from '../support/browser.js';
import { MARKUP, useConsole } from '../support/console.js';
import { ok } from '../support/http.js';
import { freePort } from '../support/ports.js';
import { startProxy } from '../support/proxy.js';
import { startReceiver } from '../support/receiver.js';
import { ADDRESS, createUser } from '../support/records.js';
import { readSaga, sagaWhen, startStepServices } from '../support/sagas.js';
import { openShop } from '../support/shop.js';
import { useStack } from '../support/stack.js';
import { bodies, subscription } from '../support/topics.js';
import { JWT, token } from '../support/tokens.js';
import { until } from '../support/until.js';

const callsBack = ({ apply, answer }) => (apply(), answer(202));
const SECRET = 'sk-4f9a1c77d2e0';
const EXACT = '{"id":12345678901234567891,"rate":0.123456789012345678,"price":1.50}';

describeWithBrowser('sagas, gathers, subscriptions and users in the console', () => {
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' });
  const ui = useConsole(stack);
  const { open, card, sees, heading, fits } = ui;
  let services;
  before(async () => (services = await startStepServices(stack.api)));
  const declared = [];
  after(() => [services, ...declared].forEach((each) => each?.close()));

  const group = (name) => ui.page.getByRole('group', { name, exact: true });
  const button = (name, within = ui.page) => within.getByRole('button', { name, exact: true });
  const enter = (name, within) => button(name, within).press('Enter');
  const unfold = (text) => ui.page.locator('summary', { hasText: text }).press('Enter');
  const follow = (name, within = ui.page) => within.getByRole('link', { name }).press('Enter');
  const hasFocus = async (within = ui.page.locator('main')) =>
    assert.equal(await within.locator(':focus').count(), 1);
  async function drawn(boxes) {
    for (const [name, label] of Object.entries(boxes))
      await group(name).getByText(label, { exact: true }).waitFor();
  }

  it('starts a saga from its type, draws it as it runs, and cancels it', async () => {
    await open('sagas');
    await sees('No type of saga is defined yet');
    const stock = {
      name: 'stock',
      put: ({ answer }) => answer(200, { note: MARKUP, more: 'x'.repeat(200), last: 7 }),
    };
    const type = await services.define(
      [stock, ['invoice', { name: 'payment', put: callsBack }], { name: 'transfer', undo: false }, 'mail'],
      'checkout',
    );
    await ui.page.reload();
    await unfold('Start a saga');
    await sees('stock → invoice + payment → transfer → mail');
    await ui.page.getByLabel('Your reference').fill('cart-1');
    await ui.page.getByLabel('Input').fill('{quantity: 2}');
    await enter('Start');
    await sees('The input is not JSON');
    await fits('saga-start');
    await ui.page.getByLabel('Input').fill(EXACT);
    await enter('Start');
    await heading('checkout · cart-1');
    await drawn({
      'Step invoice': 'Done',
      'Step payment': 'Waiting for its callback',
      'Undo of stock': 'If needed',
    });
    assert.ok(type.requests[0].raw.includes(`"input":${EXACT}`), type.requests[0].raw);
    await sees(EXACT, card('Details'));
    await sees('Point of no return');
    assert.equal(await group('Undo of mail').count(), 0);
    const [invoice, payment] = await Promise.all(
      ['invoice', 'payment'].map((name) => group(`Step ${name}`).boundingBox()),
    );
    assert.equal(invoice.y, payment.y);
    await unfold('"note"');
    await sees('"last": 7', group('Step stock'));
    await unfold('Cancel this saga');
    await ui.page.getByLabel('Reason').fill('Ordered twice');
    await fits('saga-running');

    await enter('Roll it back');
    await heading(/Rolled back/);
    await drawn({
      'Step stock': 'Done',
      'Undo of stock': 'Undone',
      'Step payment': 'Broken off',
      'Undo of payment': 'Undone',
      'Step transfer': 'Never started',
    });
    await sees('Ordered twice', card('Timeline'));
    await hasFocus();
  });

  it('filters sagas, and retries and resolves an undo that is stuck', async () => {
    const type = await services.define(
      [
        'seat',
        { name: 'hotel', retrySeconds: 1, delete: ({ answer }) => answer(500, 'Closed for the night') },
        { name: 'card', put: ({ answer }) => answer(402, { reason: MARKUP }) },
      ],
      'trip',
    );
    const other = await services.define(['only'], 'plain');
    const [saga] = await Promise.all([
      type.start({ reference: 'trip-1' }),
      other.run({ reference: 'plain-1' }),
    ]);
    await sagaWhen(stack.api, saga, 'attention', ({ attention }) => attention);
    await open('sagas');
    const list = card('All sagas');
    const listed = (...names) =>
      until(
        `the sagas ${names}`,
        async () => String(await list.getByRole('link').allTextContents()) === String(names),
      );
    await sees('plain-1', list);
    await fits('sagas');
    await list.getByLabel('Status').selectOption('Completed');
    await listed('plain · plain-1');
    await list.getByLabel('Type').selectOption('trip');
    await sees('No saga matches');
    await list.getByLabel('Status').selectOption('');
    await listed('trip · trip-1');
    await list.getByLabel('Type').selectOption('');
    await list.getByLabel('Reference').fill('plain-1');
    await list.getByLabel('Reference').press('Enter');
    await listed('plain · plain-1');
    await list.getByLabel('Reference').fill('');
    await list.getByLabel('Needs attention').press('Space');
    await listed('trip · trip-1');

    await follow('trip-1', list);
    await drawn({
      'Step card': 'Refused',
      'Step hotel': 'Done',
      'Undo of hotel': 'Stuck',
      'Undo of seat': 'Waiting for its turn',
    });
    await Promise.all([
      sees(MARKUP, group('Step card')),
      sees('Closed for the night', card('Needs attention')),
    ]);
    await fits('saga-stuck');
    await enter('Retry now');
    await sees('Retried by', card('Timeline'));
    await hasFocus();
    await ui.page.getByLabel('by hand').fill('Phoned the hotel');
    await enter('Mark as undone');
    await heading(/Rolled back/);
    await sees('Phoned the hotel', card('Timeline'));
    await hasFocus();
    assert.deepEqual(type.records(saga), ['undone', 'done', 'undone']);
  });

  it('offers no cancel past the point of no return, and resolves a step', async () => {
    const type = await services.define([
      'hold',
      { name: 'transfer', undo: false },
      { name: 'mail', retrySeconds: 0.5, put: ({ answer }) => answer(503) },
    ]);
    const saga = await type.start();
    await open(`sagas/${saga.sagaId}`);
    await drawn({ 'Step mail': 'Stuck', 'Undo of hold': 'Not needed' });
    assert.equal(await ui.page.getByText('Cancel this saga').count(), 0);
    await unfold('Give it a result');
    await ui.page.getByLabel('Result').fill(EXACT);
    await ui.page.getByLabel('by hand').fill('Sent it myself');
    await ui.page.keyboard.press('Tab');
    await ui.page.keyboard.press('Enter');
    await sees('3 of 3 steps done');
    await sees(EXACT, group('Step mail'));
    assert.equal((await readSaga(stack.api, saga)).status, 'Completed');
  });

  it('draws a step that ran out of time as failed, even if its undo had to be repeated', async () => {
    const remove = ({ answer, count }) => answer(count === 1 ? 500 : 200);
    const type = await services.define([{ name: 'late', waitSeconds: 0.1, put: callsBack, delete: remove }]);
    await open(`sagas/${(await type.run()).sagaId}`);
    await drawn({ 'Step late': 'Failed', 'Undo of late': 'Undone' });
  });

  /** Starts a saga whose declared steps call one service, where `routes` gives each path's status and body, or drops it. */
  async function startDeclared(name, routes, typeAt) {
    const service = await startReceiver((response, count) => {
      const request = service.requests[count - 1];
      const [status, body] = routes[request.path.split('/')[1]]?.(request) ?? [200, '{}'];
      if (status === 'drop') response.destroy();
      else response.writeHead(status, { 'content-type': 'application/json' }).end(body);
    });
    declared.push(service);
    const origin = `http://127.0.0.1:${service.port}`;
    await ok(stack.api.put(`/api/secrets/${name}`, { value: SECRET, origins: [origin] }));
    const at = (path, more) => ({ url: `${origin}/${path}`, ...more });
    await ok(stack.api.put(`/api/saga-types/${name}`, typeAt(at)));
    const { sagaId } = await ok(stack.api.post('/api/sagas', { type: name, input: { gift: false } }), 202);
    await open(`sagas/${sagaId}`);
    return { ...service, paths: () => service.requests.map(({ path }) => path) };
  }

  it('draws declared steps, their requests without secrets, and only the undos that are sent', async () => {
    let isReady = false;
    const routes = {
      book: ({ headers }) => [201, JSON.stringify({ echo: headers.authorization, note: MARKUP })],
      points: () => [422, '{"error":{"message":"No such member"}}'],
      status: () => [200, JSON.stringify({ isReady })],
      charge: () => [402, MARKUP],
    };
    const headers = { Authorization: 'Bearer ${secrets.tour}' };
    const service = await startDeclared('tour', routes, (at) => ({
      steps: [
        { name: 'book', do: at('book', { headers }), undo: at('cancel', { body: { to: '${callbackUrl}' } }) },
        { name: 'wrap', if: 'input.gift', do: at('wrap'), undo: at('unwrap') },
        { name: 'points', optional: true, do: at('points'), undo: at('unpoint') },
        {
          name: 'print',
          do: at('print'),
          poll: at('status', { everySeconds: 1, doneIf: 'body.isReady' }),
          undo: 'none',
        },
        { name: 'charge', do: at('charge'), undo: at('refund') },
      ],
    }));
    await drawn({ 'Step wrap': 'Skipped', 'Step points': 'Refused', 'Step print': 'Polling' });
    await Promise.all(
      ['points (optional)', 'Has no undo', '1 skipped, 1 failed but optional. Now at print.'].map((text) =>
        sees(text),
      ),
    );
    isReady = true;
    const unsent = {
      'Undo of wrap': 'Not needed',
      'Undo of points': 'Not needed',
      'Undo of charge': 'Not needed',
    };
    await drawn({ 'Undo of book': 'Waiting for its callback', 'Step charge': 'Refused', ...unsent });
    for (const step of ['book', 'charge']) await ui.page.getByLabel(`responses of ${step}`).press('Enter');
    await sees(/POST http:\S+\/book.*authorization: Bearer .*Response 201/is, group('Request').first());
    await sees(MARKUP, group('Request').last());
    assert.equal(service.requests[0].headers.authorization, `Bearer ${SECRET}`);
    assert.ok(!(await ui.page.content()).includes(SECRET));
    await fits('saga-declared');

    const { to } = JSON.parse(service.requests.at(-1).body);
    await ok(stack.api.post(new URL(to).pathname, { result: null }), 204);
    await heading(/Rolled back/);
    await drawn({ 'Undo of book': 'Undone', ...unsent });
  });

  it('asks what became of a request with an unknown outcome, and offers no retry', async () => {
    const service = await startDeclared('pay', { charge: () => ['drop'] }, (at) => ({
      steps: [
        { name: 'charge', do: at('charge'), undo: at('refund') },
        { name: 'receipt', do: at('receipt/${results.charge.id}'), undo: 'none' },
      ],
      output: { charge: '${results.charge}' },
    }));
    const [flag, dialog] = [card('Needs attention'), ui.page.getByRole('dialog')];
    await drawn({ 'Step charge': 'Outcome unknown' });
    await Promise.all([
      sees(/POST http:\S+\/charge/, flag),
      sees('No response', flag),
      sees('Nothing more is sent', flag),
    ]);
    assert.deepEqual(await flag.getByRole('button').allInnerTexts(), ['It was done', 'It was not done']);
    await fits('saga-unknown');
    await enter('It was not done');
    await sees('The request is sent again', dialog);
    await dialog.getByLabel('How do you know?').fill('Not in the ledger');
    await enter('Record as not done');
    await dialog.waitFor({ state: 'detached' });
    await sees(/Not in the ledger.*Needs attention/s, card('Timeline'));

    await enter('It was done');
    await dialog.getByLabel('How do you know?').fill('In the ledger now');
    await dialog.getByLabel('Result').fill('{id: 1}');
    await enter('Record as done');
    await sees('The result is not JSON', dialog);
    assert.equal(await dialog.getByText('no clear answer').count(), 0);
    await fits('saga-outcome');
    await dialog.getByLabel('Result').fill(EXACT);
    await enter('Record as done');
    await sees(`{"charge":${EXACT}}`, card('Output'));
    await hasFocus();
    assert.deepEqual(service.paths(), ['/charge', '/charge', '/receipt/12345678901234567891']);
    await fits('saga-output');
  });

  it('holds a rollback until a check tells the outcome, and warns of an undo that found nothing', async () => {
    let found = [500, '{}'];
    const routes = {
      hold: ({ body }) => [body ? 200 : 404, '{}'],
      charge: () => ['drop'],
      find: () => found,
      refund: () => ['drop'],
    };
    const service = await startDeclared('checked', routes, (at) => ({
      steps: [
        at('hold', { name: 'hold' }),
        { name: 'charge', retrySeconds: 0.1, do: at('charge'), check: at('find'), undo: at('refund') },
      ],
    }));
    await button('Ask the service again').waitFor();
    await unfold('Cancel this saga');
    await enter('Roll it back');
    await drawn({ 'Undo of charge': 'Waiting for the outcome', 'Undo of hold': 'Waiting for its turn' });
    await enter('Ask the service again');
    await sees('Retried by', card('Timeline'));
    found = [200, '{}'];
    await drawn({ 'Step charge': 'Done', 'Undo of charge': 'Outcome unknown' });
    await enter('It was done');
    assert.equal(await ui.page.getByLabel('Result').count(), 0);
    await ui.page.getByLabel('How do you know?').fill('Saw the refund');
    await enter('Record as done');
    await heading(/Rolled back.*1 warning/);
    await sees(/hold.*404/, card('Warnings'));
    assert.deepEqual(
      service.paths().filter((path) => /charge|refund/.test(path)),
      ['/charge', '/refund'],
    );
    await fits('saga-warning');
  });

  it('starts a saga by the name of its type when the types may not be listed', async () => {
    await services.define(['only'], 'typed');
    await ui.page.route('**/saga-types', (route) =>
      route.fulfill({ status: 403, json: { code: 'forbidden', message: 'No.' } }),
    );
    await open('sagas');
    await unfold('Start a saga');
    await ui.page.getByLabel('Type to start').fill('typed');
    await enter('Start');
    await heading(/typed.*Completed/);
  });

  it('opens a gather to its failed parts, and redrives them', async () => {
    const id = 'report 7/a';
    const path = `/api/gathers/${encodeURIComponent(id)}`;
    const failing = Array.from({ length: 26 }, (_, index) => `page-${index + 1}`);
    await ok(stack.api.put(path, { deadlineSeconds: 3600, context: { report: 7 } }));
    await ok(stack.api.post(`${path}/parts`, { parts: ['cover', ...failing] }));
    const parts = [
      { id: 'cover', result: { words: 12 } },
      ...failing.map((part) => ({ id: part, error: MARKUP })),
    ];
    await ok(stack.api.post(`${path}/gather`, { parts }));
    await ok(stack.api.post(`${path}/close`, {}));
    await open('gathers');
    await sees('1 of 27 gathered, 26 failed');
    await fits('gathers');
    await follow(id);
    await sees(MARKUP, card('Parts'));
    await enter('Next page');
    await sees('page-26');
    await ui.page.reload();
    await sees('page-26');
    await enter('Previous page');
    await sees('page-25');
    await enter('Next page');
    await sees('page-26');
    await hasFocus(card('Parts'));
    await fits('gather');

    await enter('Redrive 26 failed parts');
    await heading(/Closed/);
    await sees('page-25', card('Parts'));
    await hasFocus(card('Parts'));
    const { pending, failed } = await ok(stack.api.get(path));
    assert.deepEqual([pending, failed], [26, 0]);
    await ok(stack.api.post(`${path}/gather`, { parts: [{ id: 'page-3', error: 'Out of paper' }] }));
    await sees('Out of paper', card('Parts'));
    await ui.page.getByLabel('Show').selectOption('gathered');
    await sees('{"words":12}');
    await ui.page.reload();
    await sees('{"words":12}');
    await ui.page.goBack();
    await sees('Out of paper', card('Parts'));
  });

  async function failedGather(id) {
    const path = `/api/gathers/${id}`;
    await ok(stack.api.put(path, {}));
    await ok(stack.api.post(`${path}/parts`, { parts: ['a', 'b'] }));
    await ok(stack.api.post(`${path}/gather`, { parts: [{ id: 'a', error: 'No ink' }] }));
    return path;
  }

  it("brings a gather's page up to date after an outage", async () => {
    const [path, proxy] = await Promise.all([failedGather('outage'), startProxy(stack.env.PORT)]);
    try {
      await ui.page.goto(`http://127.0.0.1:${proxy.port}/#/gathers/outage`);
      await sees('No ink');
      proxy.cut();
      await sees('Sagather is not answering');
      assert.equal(await ui.page.getByRole('alert').count(), 1);
      await ok(stack.api.post(`${path}/gather`, { parts: [{ id: 'b', error: 'No paper' }] }));
      await proxy.heal();
      await Promise.all([sees('2 failed'), sees('No paper')]);
      await ui.page.getByRole('alert').waitFor({ state: 'detached' });
    } finally {
      proxy.cut();
    }
  });

  it('says who is signed in, and offers redrives to an admin only', async () => {
    const PORT = await freePort();
    const [server, sub] = await Promise.all([
      stack.run('api', { PORT, AUTH: 'on', ...JWT }),
      subscription(stack.api),
      failedGather('roles'),
    ]);
    await sub.publish({});
    await sub.nack(await sub.pull(), { requeue: false });
    const visit = (view) => ui.page.goto(`http://127.0.0.1:${PORT}/#/${view}`);
    const redrives = () => ui.page.getByRole('button', { name: 'Redrive' }).count();
    for (const [role, buttons] of [
      ['service', [0, 0]],
      ['admin', [1, 2]],
    ]) {
      await visit('gathers/roles');
      await ui.page.getByLabel('API key').fill(await token({ sub: 'staff', role }));
      await enter('Use this key');
      await Promise.all([sees(`Tenant default, role ${role}`, ui.page.getByRole('banner')), sees('No ink')]);
      const onGather = await redrives();
      await visit(`subscriptions/${sub.name}`);
      await sees('It was rejected');
      assert.deepEqual([onGather, await redrives()], buttons);
      if (role === 'service') await fits('signed-in');
      await Promise.all([ui.page.waitForEvent('load'), enter('Forget the key')]);
    }
    await server.stop();
  });

  it('groups the sections by job, with links that a finger can hit on a phone', async () => {
    await ui.page.setViewportSize({ width: 320, height: 600 });
    await open('gathers');
    const nav = ui.page.getByRole('navigation', { name: 'Sections' });
    const job = (name) => nav.getByRole('group', { name });
    await follow('Products', job('Shop'));
    await heading('Products');
    assert.deepEqual(await nav.locator('[aria-current=page]').allTextContents(), ['Products']);
    for (const name of ['Lookups', 'Sagas', 'Messages']) await job(name).waitFor();
    for (const link of await nav.getByRole('link').all()) {
      const { x, width, height } = await link.boundingBox();
      assert.ok(x + width <= 320 && Math.min(width, height) >= 24, await link.textContent());
    }
  });

  it('searches again for the same text, and finds references in any case, names and subdomains', async () => {
    const search = async (text) => {
      await ui.page.getByLabel('Search everything').fill(text);
      await ui.page.keyboard.press('Enter');
      await heading(text);
    };
    const match = (name) => card('Matches').getByRole('link', { name }).waitFor();
    await open();
    await search('basket-É9');
    await sees('Nothing matches');
    const [shop, type] = await Promise.all([openShop(stack), services.define(['only'], 'sought')]);
    const [order] = await Promise.all([
      ok(stack.api.post('/api/orders', { ...shop.body(await shop.product()), reference: 'BASKET-é9' })),
      type.start({ reference: 'Basket-é9' }),
      createUser(stack.api, { fullName: 'Maria Anders' }),
      ok(stack.api.post('/api/lookup', { target: 'www.example.org', services: ['RDAP'] })),
    ]);
    await search('basket-É9');
    await Promise.all([match(order.orderNumber), match('sought Basket-é9')]);
    await search('maria anders');
    await match('Maria Anders');
    await search('example.org');
    await match('www.example.org');
    await ui.page.goBack();
    await match('Maria Anders');
  });

  it('says that a redrive sends nothing after a 410, and enables the subscription', async () => {
    const receiver = await startReceiver((response, count) =>
      response.writeHead(count === 1 ? 410 : 200).end(),
    );
    try {
      const sub = await subscription(stack.api, { webhookUrl: receiver.url, maxDeliveries: 7 });
      const { ids } = await sub.publish({});
      await open(`subscriptions/${sub.name}`);
      await heading('Disabled');
      await enter('Redrive all');
      await sees('nothing is sent until you enable', card('Dead letters'));
      await sees('None.', card('Dead letters'));
      await fits('subscription-disabled');
      await enter('Enable the subscription', card('Dead letters'));
      assert.equal((await receiver.got(2))[1].headers['webhook-id'], ids[0]);
      await sees('1 message was put back for delivery');
      await hasFocus(card('Dead letters'));
      const { disabled, maxDeliveries } = await ok(stack.api.get(sub.path));
      assert.deepEqual([disabled, maxDeliveries], [false, 7]);
    } finally {
      receiver.close();
    }
  });

  it('redrives one dead letter, and then all', async () => {
    const sub = await subscription(stack.api);
    await sub.publish(
      ...['a', 'b', 'c'].map((key) => ({ routingKey: key, body: `${key} ${MARKUP}`, headers: { key } })),
    );
    await sub.nack(await sub.pull(), { requeue: false });
    await open('subscriptions');
    await sees(sub.name);
    await fits('subscriptions');
    await follow(sub.name);
    await Promise.all([sees(MARKUP, group('Message b')), sees('It was rejected', group('Message b'))]);
    await enter('Redrive', group('Message b'));
    await group('Message b').waitFor({ state: 'detached' });
    await sees('1 message was put back');
    await hasFocus(card('Dead letters'));
    assert.deepEqual(bodies(await sub.dead()), [`a ${MARKUP}`, `c ${MARKUP}`]);
    await fits('subscription');
    await enter('Redrive all');
    await sees('None.', card('Dead letters'));
    assert.deepEqual(await sub.counts(), [3, 0, 0]);
  });

  it('says why a webhook is failing', async () => {
    stack.dns.set('inside.test', 'A', '127.0.0.2');
    const sub = await subscription(stack.api, { webhookUrl: 'http://inside.test/' });
    await sub.publish({});
    const { lastError } = await until('a dead letter', async () => (await sub.dead())[0]);
    await open('subscriptions');
    await sees('failing');
    await follow(sub.name);
    await sees('after 1 of 20 tries. No further try is due. Last error: ');
    await sees(lastError, card('Dead letters'));
    await fits('subscription-failing');
  });

  it('finds a user, and shows their addresses and orders', async () => {
    const shop = await openShop(stack);
    const { id, email, username } = shop.user;
    const [order, other] = await Promise.all([
      shop.place(await shop.product()),
      createUser(stack.api, { fullName: MARKUP }),
      ok(stack.api.post(`/api/users/${id}/addresses`, ADDRESS), 201),
    ]);
    await open('users');
    await sees(MARKUP);
    await fits('users');
    for (const [sought, found, hidden] of [
      [other.username, other.email, email],
      [email.toUpperCase(), email, other.email],
    ]) {
      await ui.page.getByLabel('Find by name').fill(sought);
      await ui.page.getByText(hidden).waitFor({ state: 'detached' });
      await sees(found);
    }
    await follow(username);
    await Promise.all([
      sees('1 Test Street, Testville, NL', card('Addresses')),
      sees(order.total, card('Orders')),
    ]);
    await follow(order.orderNumber, card('Orders'));
    await heading(order.orderNumber);
    await open(`users/${other.id}`);
    await sees('This user has placed none');
  });

  it('adds a user, and adds, ticks, deletes and restores their todo items', async () => {
    await open('users');
    await unfold('Add a user');
    await ui.page.getByLabel('Username', { exact: true }).fill('planner');
    await ui.page.getByLabel('E-mail address', { exact: true }).fill('planner@example.org');
    await enter('Add');
    await heading('planner');
    const path = `/api/todoitems/user/${ui.page.url().split('/').at(-1)}`;
    const stored = (...expected) =>
      until(`the items ${expected}`, async () => {
        const { items } = await ok(stack.api.get(path));
        return String(items.map(({ title, isCompleted }) => `${title} ${isCompleted}`)) === String(expected);
      });
    const box = (name) => ui.page.getByRole('checkbox', { name });
    await ui.page.getByLabel('New item').focus();
    for (const title of ['Order tea', MARKUP]) {
      await ui.page.keyboard.type(`${title}\n`);
      await box(title).waitFor();
    }
    await box('Order tea').press('Space');
    await stored(`${MARKUP} false`, 'Order tea true');
    await enter(`Delete ${MARKUP}`);
    await box(MARKUP).waitFor({ state: 'detached' });
    await hasFocus(card('Todo items'));
    await stored('Order tea true');
    assert.ok(await box('Order tea').isChecked());
    await fits('user');
    await enter('Restore');
    await box(MARKUP).waitFor();
    await box('Order tea').press('Space');
    await stored(`${MARKUP} false`, 'Order tea false');

    await ui.page.context().setOffline(true);
    await box(MARKUP).press('Space');
    await sees('Sagather did not answer');
    assert.equal(await box(MARKUP).isChecked(), false);
  });
});
