export default `
-- A version never changes, and is kept for as long as the database.
create table saga_types (
  tenant text not null,
  name text not null,
  version integer not null,
  stages json not null,
  created_at timestamptz not null default now(),
  primary key (tenant, name, version)
);

-- input and results are JSON text. revision grows with each change, so that one made on an older row is noticed.
create table sagas (
  id uuid primary key,
  seq bigint generated always as identity,
  tenant text not null,
  type text not null,
  version integer not null,
  reference text,
  status text not null default 'Pending',
  needs_attention boolean not null default false,
  progress json not null,
  input text not null,
  results text[] not null default '{}',
  public_url text not null,
  callback_key text not null,
  revision integer not null default 0,
  workflow_id text not null,
  request_id text not null,
  created_at timestamptz not null default now(),
  ended_at timestamptz
);
create index on sagas (tenant, seq);
create index on sagas (tenant, type, seq);
create index on sagas (tenant, status, seq);
create index on sagas (tenant, seq) where needs_attention;
create unique index on sagas (tenant, reference, type) where reference is not null;
create index on sagas (ended_at) where ended_at is not null;
`;
