export default `
-- progress: {"<service>": {"done": n, "failed": n}}. Rows below name their batch by its seq, which is shorter.
create table batches (
  id uuid primary key,
  seq bigint generated always as identity,
  tenant text not null,
  services smallint[] not null,
  fresh boolean not null,
  status text not null default 'Pending',
  total integer not null,
  done integer not null default 0,
  failed integer not null default 0,
  progress json not null default '{}',
  runs integer not null default 0,
  workflow_id text,
  request_id text not null,
  created_at timestamptz not null default now(),
  completed_at timestamptz
);
create index on batches (tenant, seq);
create index on batches (completed_at) where completed_at is not null;

-- What was wrong with the upload.
create table batch_rejections (
  batch bigint primary key,
  tenant text not null,
  report json not null
);

-- input is null where it equals target. address is the one that a domain first resolved to.
create table batch_targets (
  batch bigint not null,
  position integer not null,
  tenant text not null,
  target text not null,
  input text,
  address text,
  primary key (batch, position)
);

create table batch_results (
  batch bigint not null,
  position integer not null,
  service smallint not null,
  tenant text not null,
  result json,
  error_code text,
  error_message text,
  primary key (batch, position, service)
);
create index on batch_results (batch) where error_code is not null;

-- Rows that wait: for the quota of host or, where that is '', for their next try.
create table batch_parked (
  batch bigint not null,
  service smallint not null,
  position integer not null,
  tenant text not null,
  host text not null,
  tries integer not null,
  due_at timestamptz not null,
  primary key (batch, position, service)
);
create index on batch_parked (batch, service, host, due_at);

-- How many rows wait for each host, and until when none of them need be tried.
create table batch_waits (
  batch bigint not null,
  service smallint not null,
  host text not null,
  tenant text not null,
  rows integer not null,
  until timestamptz not null,
  primary key (batch, service, host)
);

-- Expired batches, whose rows retention removes a round at a time.
create table dropped_batches (
  batch bigint primary key,
  tenant text not null
);
`;
