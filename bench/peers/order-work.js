import pg from 'pg';

/** The four steps of a peer's saga: one statement each. */
export async function orderSteps() {
  const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
  await pool.query(`
    create table if not exists peer_steps (order_id text, step text, primary key (order_id, step));
    create table if not exists peer_stock as select n::text as id, 1000000 as units from generate_series(0, 99) n`);
  const note = (step) => async (id) =>
    void (await pool.query('insert into peer_steps values ($1, $2) on conflict do nothing', [id, step]));
  return {
    reserve: async (_id, productId) =>
      void (await pool.query('update peer_stock set units = units - 1 where id = $1', [productId])),
    pay: note('pay'),
    book: note('book'),
    confirm: note('confirm'),
  };
}
