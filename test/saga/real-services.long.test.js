import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command.js';
import { ok } from '../support/http.js';
import { startGitea, startJsonServer, startLossyRoute, startStripeMock } from '../support/real-services.js';
import { sagaEnded, statesOf } from '../support/sagas.js';
import { useStack } from '../support/stack.js';
import { until } from '../support/until.js';

describe("the examples of sagas, on other people's servers", function () {
  this.timeout(120_000);
  const stack = useStack({ WEBHOOK_ALLOW_CIDRS: '127.0.0.1' }, ['api', 'worker workflows sagas']);

  /** Defines an example's type as it is in its file, but for the server's origin. */
  function define(name, printedOrigin, { url }) {
    const type = readFileSync(join(ROOT, 'examples', name, 'type.json'), 'utf8').replaceAll(
      printedOrigin,
      url,
    );
    assert.deepEqual([...new Set(type.match(/https?:\/\/[^/]+/g))], [url]);
    return ok(stack.api.put(`/api/saga-types/${name}`, type));
  }
  const setSecret = (name, value, { url }) =>
    ok(stack.api.put(`/api/secrets/${name}`, { value, origins: [url] }));
  const run = (type, input) => ok(stack.api.post('/api/sagas?wait=60', { type, input }), 202);
  const assertEnd = (saga, status, states) =>
    assert.deepEqual([saga.status, statesOf(saga)], [status, states], JSON.stringify(saga, null, 1));

  describe('a trip, on json-server', () => {
    const input = { name: 'Ada', nights: 2, amount: 180, seat: '12A' };
    let server, route;
    before(async () => {
      server = await startJsonServer(join(ROOT, 'examples/trip/db.json'));
      route = await startLossyRoute(server);
      await define('trip', 'http://127.0.0.1:4000', route);
    });
    after(() => (route?.close(), server?.close()));

    it('books, pays and takes the seat', async () => {
      const saga = await run('trip', input);
      const id = saga.sagaId;
      assertEnd(saga, 'Completed', 'Done Done Done');
      assert.deepEqual(saga.output, { booking: id, seat: '12A' });
      assert.deepEqual(await ok(server.get(`/bookings/${id}`)), { id, guest: 'Ada', nights: 2 });
      assert.deepEqual(await ok(server.get(`/payments/${id}`)), { id, booking: id, amount: 180 });
      assert.equal((await ok(server.get('/seats/12A'))).passenger, 'Ada');
    });

    it('asks about a POST whose response was lost, and does not send it again', async () => {
      route.lose('POST /payments');
      const from = route.lines.length;
      const saga = await run('trip', { ...input, seat: '12B' });
      assertEnd(saga, 'Completed', 'Done Done Done');
      assert.deepEqual(route.lines.slice(from), [
        'POST /bookings',
        'POST /payments',
        `GET /payments/${saga.sagaId}`,
        'PATCH /seats/12B',
      ]);
    });

    it('leaves the data as it was when there is no such seat, with a payment or without', async () => {
      const before = await ok(server.get('/db'));
      assertEnd(await run('trip', { ...input, seat: '99Z' }), 'RolledBack', 'Undone Undone Failed');
      assertEnd(
        await run('trip', { ...input, seat: '99Z', amount: 0 }),
        'RolledBack',
        'Undone Skipped Failed',
      );
      assert.deepEqual(await ok(server.get('/db')), before);
    });
  });

  describe('a sign-up, on stripe-mock', () => {
    const KEY = 'sk_test_0nlyForTheMock';
    const input = {
      email: 'ada+shop@example.com',
      paymentMethod: 'pm_card_visa',
      fee: 4900,
      currency: 'eur',
      price: 'price_team',
      seats: 5,
    };
    let server;
    before(async function () {
      server = await startStripeMock(this);
      await setSecret('stripe', KEY, server);
      await define('stripe', 'https://api.stripe.com', server);
    });
    after(() => server?.close());

    /** The mock keeps no records, so this gives the saga with the first `count` requests that the mock logged. */
    async function signUp(changes, count) {
      const from = server.child.stdout.length;
      const saga = await run('stripe', { ...input, ...changes });
      const logged = () => server.child.stdout.slice(from).match(/(?<=Request: )\w+ \/v1\S+/g) ?? [];
      if (saga.endedAt) await until('the log', () => logged().length >= count);
      assert.ok(!JSON.stringify(saga).includes(KEY));
      return { saga, requests: logged() };
    }
    const FORWARDS = ['POST /v1/customers', 'POST /v1/payment_intents', 'POST /v1/subscriptions'];

    it('makes the customer, takes the fee and subscribes', async () => {
      const { saga, requests } = await signUp({}, 3);
      assertEnd(saga, 'Completed', 'Done Done Done');
      assert.deepEqual(requests, FORWARDS);
      const [customer, fee, subscription] = saga.steps.map(({ result }) => result);
      assert.deepEqual([customer.email, fee.amount], [input.email, 4900]);
      assert.deepEqual(saga.output, { customer: customer.id, subscription: subscription.id });
    });

    it('refunds the fee and deletes the customer when the subscription is refused', async () => {
      const { saga, requests } = await signUp({ seats: 'many' }, 5);
      assertEnd(saga, 'RolledBack', 'Undone Undone Failed');
      assert.match(saga.reason, /subscription was refused: Request validation error/);
      const [customer, fee] = saga.steps;
      assert.deepEqual(requests, [
        ...FORWARDS,
        'POST /v1/refunds',
        `DELETE /v1/customers/${customer.result.id}`,
      ]);
      const refund = fee.exchanges.find(({ purpose }) => purpose === 'undo');
      assert.deepEqual([refund.body, refund.response.status], [`payment_intent=${fee.result.id}`, 200]);
    });
  });

  describe('provisioning, on Gitea', () => {
    let server, route;
    before(async function () {
      server = await startGitea(this);
      await ok(
        server.post('/api/v1/admin/users', {
          username: 'ada',
          email: 'ada@example.com',
          password: 'a-test-password',
        }),
      );
      route = await startLossyRoute(server);
      await setSecret('gitea', server.token, route);
      await define('provisioning', 'http://127.0.0.1:3000', route);
    });
    after(() => (route?.close(), server?.close()));

    const provision = (organisation, user = 'ada') =>
      run('provisioning', { organisation, repository: 'site', user });
    const read = (path) => ok(server.get(`/api/v1${path}`));

    it('makes an organisation with a repository, a team and its member', async () => {
      const saga = await provision('acme');
      assertEnd(saga, 'Completed', 'Done Done Done Done');
      assert.deepEqual(saga.output, { cloneUrl: (await read('/repos/acme/site')).clone_url });
      const team = (await read('/orgs/acme/teams')).find(({ name }) => name === 'developers');
      assert.deepEqual(
        (await read(`/teams/${team.id}/members`)).map(({ login }) => login),
        ['ada'],
      );
      assert.ok(!JSON.stringify(saga).includes(server.token));
    });

    it('removes all that it made when the user does not exist', async () => {
      assertEnd(await provision('globex', 'nobody'), 'RolledBack', 'Undone Undone Undone Failed');
      for (const path of ['/orgs/globex', '/repos/globex/site']) await ok(server.get(`/api/v1${path}`), 404);
    });

    it('does not delete the organisation whose existence made it fail', async () => {
      // Gitea would delete this one without complaint, as it has no repository.
      const theirs = await ok(server.post('/api/v1/orgs', { username: 'initech' }));
      const saga = await provision('initech');
      assertEnd(saga, 'RolledBack', 'Failed Pending Pending Pending');
      assert.match(saga.reason, /organisation was refused: user already exists/);
      assert.deepEqual(await read('/orgs/initech'), theirs);
    });

    it("tells its own organisation from another's when the response is lost", async () => {
      route.lose('POST /api/v1/orgs');
      route.lose('POST /api/v1/orgs/hooli/repos');
      assertEnd(await provision('hooli'), 'Completed', 'Done Done Done Done');

      const theirs = await ok(server.post('/api/v1/orgs', { username: 'umbrella' }));
      route.lose('POST /api/v1/orgs');
      assertEnd(await provision('umbrella'), 'RolledBack', 'Failed Pending Pending Pending');
      assert.deepEqual(await read('/orgs/umbrella'), theirs);
      for (const path of ['/orgs/hooli', '/repos/hooli/site', '/orgs/umbrella'])
        assert.ok(route.lines.includes(`GET /api/v1${path}`), `${path} was not checked`);
    });

    it('asks a person about a team whose response is lost, and goes on with their result', async () => {
      route.lose('POST /api/v1/orgs/stark/teams');
      const saga = await provision('stark');
      assert.deepEqual([saga.attention?.step, saga.attention?.cause], ['team', 'unknownOutcome']);
      const { id } = (await read('/orgs/stark/teams')).find(({ name }) => name === 'developers');
      const finding = { action: 'resolve', step: 'team', outcome: 'done', result: { id } };
      await ok(stack.api.post(`/api/sagas/${saga.sagaId}/attention`, finding));
      assertEnd(await sagaEnded(stack.api, saga), 'Completed', 'Done Done Done Done');
      await read(`/teams/${id}/members/ada`);
    });
  });
});
