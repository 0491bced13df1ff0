import assert from 'node:assert/strict';
import { Sagather } from 'sagather';
import { submit } from '../support/lookups.js';
import { userBody } from '../support/records.js';
import { describeWithRedis } from '../support/redis.js';
import { openShop } from '../support/shop.js';
import { until } from '../support/until.js';
import { useCluster } from './cluster.js';

describeWithRedis('two APIs and separate workers, with Redis', function () {
  this.timeout(300_000);
  const { stack, roles, newClient } = useCluster();

  it('lose nothing when they are restarted one by one under load', async () => {
    const shop = await openShop(stack);
    const product = await shop.product({ availableStock: 100_000 });
    const made = { users: [], orders: [], lookups: [] };
    let restarting = true;
    async function load({ url }) {
      const client = new Sagather({ url, retries: 30 });
      while (restarting) {
        made.users.push(await client.users.create(userBody()));
        made.orders.push(await client.orders.place(shop.body([[product, 1]]), { wait: 30 }));
        made.lookups.push(
          await until('a lookup to be taken', () => submit(newClient()[0], '8.8.8.8', ['GeoIP'])),
        );
      }
    }
    const loads = Promise.all(newClient().map(load));
    for (const role of roles) {
      const before = made.orders.length;
      await until('more load', () => made.orders.length > before + 1);
      assert.equal(await role.process.stop(), 0);
      role.process = await stack.run(role.command, role.env);
    }
    restarting = false;
    await loads;

    for (const order of made.orders) await shop.reaches(order, 'Confirmed');
    await until(
      'all lookups to end',
      async () =>
        (
          await stack.sql(`select from lookups where id = any($1) and status = 'Completed'`, [
            made.lookups.map(({ jobId }) => jobId),
          ])
        ).length === made.lookups.length,
    );
    assert.equal((await stack.sql('select from users')).length, made.users.length + 1);
    assert.equal((await shop.stock(product))[1], made.orders.length);
  });
});
