export default `
-- A row for each quota that is set. Requests that use the quota take turns on the row's lock.
create table tenant_quotas (
  tenant text not null,
  quota text not null,
  maximum bigint not null check (maximum >= 0),
  -- For stored messages: the latest count, when it was made, and how far messages.seq had come by then.
  counted bigint,
  counted_at timestamptz,
  counted_seq bigint,
  primary key (tenant, quota)
);

-- A tenant's lookup targets of a day in UTC are the sum of its shards, which keep connections from waiting for each other.
create table lookup_usage (
  tenant text not null,
  shard integer not null,
  day date not null,
  targets bigint not null,
  primary key (tenant, shard)
) with (fillfactor = 50);

create index on batches (tenant) where completed_at is null;
`;
