export default `
-- A deleted subscription loses its name at once. Retention removes its messages, however many, and then the row.
create table subscriptions (
  id uuid primary key default gen_random_uuid(),
  seq bigint generated always as identity,
  tenant text not null,
  name text,
  topic text not null,
  patterns text[] not null,
  match_headers json not null,
  ttl_ms bigint,
  prefetch integer not null,
  lease_ms integer not null,
  max_deliveries integer not null,
  webhook_url text,
  disabled boolean not null default false,
  declared_at timestamptz not null default now(),
  deleted_at timestamptz,
  unique (name, tenant)
);
create index on subscriptions (tenant, topic);

-- One row for each copy. held: leased to a consumer until held_until or, without one, delayed until then.
create table messages (
  subscription_id uuid not null,
  seq bigserial,
  id uuid not null,
  tenant text not null,
  routing_key text not null,
  headers json not null,
  body json not null,
  bytes integer not null,
  published_at timestamptz not null default now(),
  expires_at timestamptz,
  state text not null default 'ready',
  delivery_count integer not null default 0,
  consumer text,
  lease text,
  held_until timestamptz,
  dead_reason text,
  dead_at timestamptz,
  last_error text,
  primary key (seq)
) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 20000);
create index on messages (subscription_id, seq) where state = 'ready';
create index on messages (subscription_id, expires_at) where state = 'ready' and expires_at is not null;
create index on messages (subscription_id, held_until) where state = 'held';
create index on messages (subscription_id, seq) where state = 'dead';
create index on messages (dead_at) where state = 'dead';

-- Makes one consumer's pulls take turns. As a volatile function it counts by a new snapshot, taken after the wait.
create function leases_held(subscription uuid, holder text) returns bigint language plpgsql as $$
begin
  perform pg_advisory_xact_lock(hashtext(subscription::text), hashtext(holder));
  return (select count(*) from messages where subscription_id = subscription and state = 'held' and consumer = holder);
end $$;

create table webhook_secrets (
  id bigserial primary key,
  tenant text not null,
  secret text not null,
  retired_at timestamptz
);
create unique index on webhook_secrets (tenant) where retired_at is null;
create index on webhook_secrets (tenant, id);
`;
