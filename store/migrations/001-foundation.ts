export default `
create table idempotency_keys (
  tenant text not null,
  customer text not null,
  key text not null,
  fingerprint text not null,
  answer json,
  expires_at timestamptz not null,
  primary key (tenant, customer, key)
);
create index on idempotency_keys (expires_at);

-- One row for each run that is owed, from its acceptance until the transaction that ends its subject.
-- checked_at is null until Temporal has the run.
create table outbox (
  subject uuid primary key,
  seq bigint generated always as identity,
  tenant text not null,
  kind text not null,
  workflow_id text not null,
  attempt integer not null default 1,
  priority smallint not null,
  summary text not null,
  input json not null,
  owed_at timestamptz not null default now(),
  due_at timestamptz not null default now(),
  busy_until timestamptz,
  checked_at timestamptz
) with (autovacuum_vacuum_scale_factor = 0.02, autovacuum_analyze_scale_factor = 0.02);
create index on outbox (kind, priority, seq) where checked_at is null;
create index on outbox (kind, busy_until) where busy_until is not null;
create index on outbox (checked_at) where checked_at is not null;

-- Public reference files, the same for every tenant.
create table documents (
  url text primary key,
  text text not null,
  fetched_at timestamptz not null default now()
);
`;
