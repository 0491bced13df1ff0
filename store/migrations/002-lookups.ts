export default `
create table lookups (
  id uuid primary key,
  seq bigint generated always as identity,
  tenant text not null,
  input text not null,
  target text not null,
  target_type text not null,
  address text,
  services smallint[] not null,
  priority text not null,
  fresh boolean not null,
  status text not null default 'Pending',
  workflow_id text,
  request_id text not null,
  created_at timestamptz not null default now(),
  completed_at timestamptz
);
create index on lookups (tenant, seq);
create index on lookups (completed_at) where completed_at is not null;

create table lookup_results (
  lookup_id uuid not null references lookups on delete cascade,
  service smallint not null,
  tenant text not null,
  result json,
  error_code text,
  error_message text,
  duration_ms integer not null,
  cached_at timestamptz,
  raw_location json,
  completed_at timestamptz not null default now(),
  primary key (lookup_id, service)
);

create table lookup_cache (
  tenant text not null,
  service smallint not null,
  subject text not null,
  result json not null,
  raw_location json,
  cached_at timestamptz not null default now(),
  expires_at timestamptz not null,
  primary key (tenant, service, subject)
);
create index on lookup_cache (expires_at);

create table raw_answers (
  key uuid primary key,
  tenant text not null,
  body bytea not null,
  expires_at timestamptz not null
);
create index on raw_answers (expires_at);
`;
