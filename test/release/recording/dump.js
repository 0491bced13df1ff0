const MIGRATIONS_TABLE =
  'create table migrations (number integer primary key, applied_at timestamptz not null default now());';

/**
 * A recording is loaded beside a new namespace, which the first start then adopts. Only release 1 stored a batch as
 * rows, and its own recording holds some.
 */
const LEFT_OUT = ['temporal_namespace', 'batch_targets', 'batch_results'];

const literal = (text) => (text === null ? 'null' : `'${text.replaceAll("'", "''")}'`);

/** In the order of their creation, which puts a table after those that it refers to. */
const TABLES = `
  select relname as name, array_agg(quote_ident(attname) order by attnum) as columns
  from pg_class join pg_attribute on attrelid = pg_class.oid
  where relkind = 'r' and relnamespace = 'public'::regnamespace and attnum > 0 and not attisdropped and attgenerated = ''
  group by pg_class.oid order by pg_class.oid`;

/** The database as plain SQL: the migrations that made it, then its rows and sequences. No table may be empty. */
export async function dumpDatabase(pool, migrations) {
  const client = await pool.connect();
  const parts = ['-- Written by scripts/record-release.js. Do not edit.', MIGRATIONS_TABLE, ...migrations];
  try {
    await client.query("set time zone 'UTC'");
    for (const { name, columns } of (await client.query(TABLES)).rows) {
      if (LEFT_OUT.includes(name)) continue;
      const text = `select ${columns.map((column) => `${column}::text`).join(', ')} from ${name}`;
      const { rows } = await client.query({ text, rowMode: 'array' });
      if (rows.length === 0) throw new Error(`The scenario leaves no row in ${name}. Add one to it.`);
      const values = rows.map((row) => `(${row.map(literal).join(', ')})`).join(',\n');
      parts.push(`insert into ${name} (${columns.join(', ')}) overriding system value values\n${values};\n`);
    }
    const sequences = await client.query('select * from pg_sequences where last_value is not null');
    for (const { sequencename, last_value } of sequences.rows)
      parts.push(`select setval('${sequencename}', ${last_value});`);
  } finally {
    client.release();
  }
  return `${parts.join('\n')}\n`;
}
