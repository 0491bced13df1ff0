import express from 'express';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 20 });
await pool.query(`create table peer_users (
  id bigserial primary key, username text not null unique, email text not null unique, created_at timestamptz default now())`);

express()
  .post('/api/v1/Users', express.json(), async ({ body }, response) => {
    const { rows } = await pool.query(
      'insert into peer_users (username, email) values ($1, $2) returning *',
      [body.username, body.email],
    );
    response.status(201).json(rows[0]);
  })
  .listen(process.env.PORT, '127.0.0.1', () => console.log('peer is ready'));
