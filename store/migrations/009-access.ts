export default `
create table api_keys (
  id text primary key,
  tenant text not null,
  role text not null,
  name text,
  hash bytea not null unique,
  created_at timestamptz not null default now(),
  revoked_at timestamptz
);

-- The W3C traceparent of the request that the run is for.
alter table outbox add trace text;
`;
