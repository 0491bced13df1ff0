import assert from 'node:assert/strict';
import pg from 'pg';
import { migrate } from '../../store/migrate.js';
import { MIGRATIONS } from '../../store/migrations/index.js';
import { newDatabase } from '../support/infra.js';

describe('migrations', function () {
  this.timeout(360_000);
  let url;
  let client;
  const applied = async () =>
    (await client.query('select number from migrations order by 1')).rows.map(({ number }) => number);
  const ALL = MIGRATIONS.map((_, index) => index + 1);

  beforeEach(async () => {
    url = await newDatabase();
    client = new pg.Client(url);
    await client.connect();
  });
  afterEach(() => client.end());

  it('run once when eight processes start together', async () => {
    await Promise.all(Array.from({ length: 8 }, () => migrate(url)));
    assert.deepEqual(await applied(), ALL);
  });

  it('bring an older database forward with its rows, and leave a newer one alone', async () => {
    await migrate(url, MIGRATIONS.slice(0, 1));
    await client.query(`insert into documents (url, text) values ('a', 'kept')`);
    await migrate(url);
    await migrate(url, MIGRATIONS.slice(0, 1));
    assert.deepEqual(await applied(), ALL);
    assert.deepEqual((await client.query('select text from documents')).rows, [{ text: 'kept' }]);
  });

  it('leave nothing behind when one fails', async () => {
    await migrate(url);
    await assert.rejects(
      migrate(url, [...MIGRATIONS, 'create table half (a int)', 'select nonsense']),
      /nonsense/,
    );
    assert.deepEqual(await applied(), ALL);
    await assert.rejects(client.query('select from half'), /does not exist/);
  });
});
