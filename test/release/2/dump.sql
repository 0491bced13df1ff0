-- Written by scripts/record-release.js. Do not edit.
create table migrations (number integer primary key, applied_at timestamptz not null default now());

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


-- Keys that all processes of one installation share.
create table secrets (
  name text primary key,
  value bytea not null
);

create table users (
  id bigserial primary key,
  tenant text not null,
  username text not null,
  username_folded text not null,
  email text not null,
  email_folded text not null,
  full_name text,
  phone_number text,
  created_at timestamptz not null,
  -- Deferrable, so that one statement may pass a name from one user to another.
  unique (username_folded, tenant) deferrable,
  unique (email_folded, tenant) deferrable
);
create index on users (tenant, id);

create table addresses (
  id bigserial primary key,
  tenant text not null,
  user_id bigint not null references users on delete cascade,
  name text not null,
  line1 text not null,
  line2 text,
  city text not null,
  region text,
  postal_code text,
  country text not null
);
create index on addresses (user_id, id);

create table todos (
  id bigserial primary key,
  tenant text not null,
  user_id bigint not null references users on delete cascade,
  title text not null,
  description text,
  created_at timestamptz not null,
  completed_at timestamptz,
  deleted_at timestamptz
);
create index on todos (user_id, id);


create table products (
  tenant text not null,
  id text collate "C" not null,
  seq bigint generated always as identity,
  name text not null,
  description text,
  price bigint not null check (price >= 0),
  discounted_price bigint check (discounted_price between 0 and price),
  currency text not null,
  available_stock bigint not null default 0 check (available_stock >= 0),
  reserved_stock bigint not null default 0 check (reserved_stock >= 0),
  max_stock bigint check (max_stock >= 0),
  primary key (tenant, id)
) with (fillfactor = 85);
create index on products (tenant, seq);

create table stock_movements (
  tenant text not null,
  product_id text collate "C" not null,
  id bigint generated always as identity,
  kind text not null,
  delta bigint not null,
  reserved_delta bigint not null,
  reason text,
  order_id text,
  at timestamptz not null default clock_timestamp(),
  primary key (tenant, product_id, id)
);


-- user_id has no foreign key: an order outlives its user, with its own copy of their details in document.
create table orders (
  id uuid primary key,
  seq bigint generated always as identity,
  tenant text not null,
  user_id bigint not null,
  workflow_id text not null,
  status text not null,
  needs_attention boolean not null default false,
  document json not null
);
create index on orders (tenant, seq);
create index on orders (tenant, status, seq);
create index on orders (user_id, seq);
create index on orders (tenant, seq) where needs_attention;

create table sandbox_checkouts (
  order_id uuid primary key,
  tenant text not null,
  token text not null unique,
  state text not null default 'open'
);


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


create sequence part_sets;
-- Each call that adds parts draws a block of positions, as large as a call may be.
create sequence part_positions increment by 10000;

create table gathers (
  tenant text not null,
  name text not null,
  id uuid not null unique,
  seq bigint generated always as identity,
  generation integer not null default 1,
  part_set bigint not null default nextval('part_sets'),
  terms json not null,
  status text not null default 'Open',
  total bigint not null default 0,
  gathered bigint not null default 0,
  failed bigint not null default 0,
  workflow_id text,
  created_at timestamptz not null default now(),
  deadline_at timestamptz,
  ended_at timestamptz,
  completion_token text,
  completion_expires_at timestamptz,
  completion_done boolean not null default false,
  primary key (name, tenant)
);
create index on gathers (tenant, seq);
create index on gathers (ended_at) where ended_at is not null;

-- Parts and their outcomes are only ever inserted, which keeps the last call as cheap as the first.
create table gather_parts (
  part_set bigint not null,
  id text not null,
  position bigint not null,
  tenant text not null,
  primary key (part_set, id)
);
-- True of every row. It keeps a planner that knows nothing of the table from using this index to find an id.
create index on gather_parts (part_set, position) where position > 0;

create table gather_outcomes (
  part_set bigint not null,
  position bigint not null,
  tenant text not null,
  result json,
  error text,
  primary key (part_set, position)
);
create index on gather_outcomes (part_set, position) where error is not null;

-- The parts of dropped generations and expired gathers, which retention removes a round at a time.
create table dropped_part_sets (
  part_set bigint primary key,
  tenant text not null
);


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


-- One row for each service of a shared lookup run whose activity is looking for more targets.
create table open_lookup_runs (
  workflow_id text not null,
  service smallint not null,
  tenant text not null,
  priority smallint not null,
  closes_at timestamptz not null,
  primary key (workflow_id, service)
);
create index on open_lookup_runs (tenant, closes_at);

create index on outbox (workflow_id) where kind = 'lookup';


-- At most one row: the latest sweep. The worker that moves started_at forward does the next one.
create table sweeps (
  latest boolean primary key default true check (latest),
  started_at timestamptz not null,
  finished_at timestamptz
);


create index on lookups (tenant, target, seq);

-- The words of a text, in one case and without accents, each after its tenant's name so that a search reads no
-- other tenant's entries. The database's own locale may know only ASCII, so ICU's is used where there is one.
do $do$ begin
  execute format($create$
    create function search_words(tenant text, phrase text) returns tsvector language sql immutable parallel safe as $body$
      select array_to_tsvector(array(
        select tenant || ':' || left(word, 100) collate "C" from regexp_split_to_table(%s, %L) word where word <> ''))
    $body$ $create$,
    variadic case when getdatabaseencoding() = 'UTF8' and exists (select from pg_collation where collname = 'und-x-icu')
    then array[
      $$upper(lower(normalize(regexp_replace(normalize(phrase, nfkd), '[\u0300-\u036f]', '', 'g'), nfc) collate "und-x-icu"))$$,
      '[^[:alnum:]]+']
    else array['lower(phrase)', '[[:space:][:punct:]]+'] end);
end $do$;

create index on products using gin (search_words(tenant, id || ' ' || name));

-- The products that have a word beginning with each word of the phrase. Only a bitmap scan can read a GIN index,
-- and connections have those off. The query names no other column, which leaves the planner no other index.
create function search_products(owner text, phrase text) returns setof bigint language sql stable
set enable_bitmapscan = on set enable_seqscan = off set work_mem = '32MB' as $$
  select seq from products
  where search_words(tenant, id || ' ' || name) @@ (
    select string_agg(array_to_tsvector(array[word])::text || ':*', ' & ')::tsquery
    from unnest(tsvector_to_array(search_words(owner, phrase))) word)
$$;


-- The outcome of a webhook's latest try, if it failed: the error, and how many tries that message has had.
alter table subscriptions add column last_error text, add column failed_tries integer not null default 0;

create index on messages (subscription_id) where last_error is not null and state <> 'dead';


alter table products add column active boolean not null default true;


-- How often the target occurred in its upload.
alter table batch_targets add column hits integer not null default 1;


alter table orders add column reference text;
create unique index on orders (tenant, reference) where reference is not null;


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


-- needs: the outside service that a run will call first, or is waiting for until waiting_until.
alter table outbox add column needs text not null default '', add column waiting_until timestamptz;
drop index outbox_kind_priority_seq_idx;
create index on outbox (kind, tenant, needs, priority, seq) where checked_at is null;
create index on outbox (kind, needs, waiting_until) where waiting_until is not null;

-- When each queue of the outbox last had a run started.
create table outbox_turns (
  kind text not null,
  tenant text not null,
  needs text not null,
  at timestamptz not null,
  primary key (kind, tenant, needs)
) with (fillfactor = 50);


-- At most one row: the Temporal namespace that holds this database's runs. Only its id is compared.
create table temporal_namespace (
  single boolean primary key default true check (single),
  id text not null,
  name text not null,
  -- Null for the embedded server.
  address text,
  adopted_at timestamptz not null default now()
);


-- in_blocks is false for a batch that is stored a row at a time, in batch_targets and batch_results.
-- pace: {"<service>": [{"at": ms, "done": n}, ...]}, from which the time left is estimated.
alter table batches add column in_blocks boolean not null default false, add column reuse text, add column pace json not null default '{}';

-- Null in rows that release 1 parked, whose targets are in batch_targets.
alter table batch_parked add column target text, add column hits integer;

-- targets is deflated JSON. Block n starts at position n * 5,000.
create table batch_blocks (
  batch bigint not null,
  block integer not null,
  tenant text not null,
  targets bytea not null,
  primary key (batch, block)
);
alter table batch_blocks alter targets set storage external;

-- Outcomes that were stored together: deflated JSON lines, one for each of offsets, which count from the block's start.
-- Failures are kept apart from successes, so that a retry can delete them.
create table batch_outputs (
  batch bigint not null,
  block integer not null,
  service smallint not null,
  first_offset integer not null,
  tenant text not null,
  failed boolean not null,
  offsets json not null,
  lines bytea not null,
  primary key (batch, block, service, first_offset)
);
alter table batch_outputs alter lines set storage external;

-- states has a byte for each row of the block: 0 until the service has ended, 1 for a success, more for an error code.
create table batch_states (
  batch bigint not null,
  block integer not null,
  service smallint not null,
  tenant text not null,
  states bytea not null,
  primary key (batch, block, service)
);

-- The address that a domain first resolved to.
create table batch_addresses (
  batch bigint not null,
  position integer not null,
  tenant text not null,
  address text not null,
  primary key (batch, position)
);

-- RDAP answers that may serve other addresses of their /24 or /48.
create table batch_networks (
  batch bigint not null,
  network text not null,
  address text not null,
  tenant text not null,
  result json not null,
  primary key (batch, network, address)
);


-- A compressed answer has a column of its own, so a process of an earlier release never serves it as plain.
alter table raw_answers alter body drop not null, add gzipped bytea;
alter table raw_answers alter gzipped set storage external;

-- Every object that may be in the bucket. The row is written before the object, and deleted after it.
create table raw_objects (
  key uuid primary key,
  tenant text not null,
  name text not null,
  expires_at timestamptz not null
);
create index on raw_objects (expires_at);


-- sources describes the operator's own sources among the services, as they were when the work was accepted.
alter table lookups add column sources json;
alter table batches add column sources json;

-- How often the batch's targets occurred in all. Null for a batch of release 1.
alter table batches add column hits integer;

-- What one service's results in one block add to the batch's summary.
alter table batch_states add column tally json;


-- version, report and updated_at describe the copy in list_parts, and are null until there is one.
-- source is null for an uploaded file. claim names the refresh that is under way, and due_at is then its time limit.
create table lists (
  id bigint generated always as identity primary key,
  tenant text not null,
  name text not null,
  version uuid,
  ranges integer not null default 0,
  report json,
  updated_at timestamptz,
  source json,
  due_at timestamptz,
  claim uuid,
  checked_at timestamptz,
  error text,
  unique (tenant, name)
);
create index on lists (due_at) where due_at is not null;

create table list_parts (
  list bigint not null references lists on delete cascade,
  part integer not null,
  tenant text not null,
  count integer not null,
  packed bytea not null,
  details json not null,
  primary key (list, part)
);
alter table list_parts alter packed set storage external;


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

insert into migrations (number, applied_at) overriding system value values
('1', '2026-12-24 12:51:03.36409+00'),
('2', '2026-12-24 12:51:03.36409+00'),
('3', '2026-12-24 12:51:03.36409+00'),
('4', '2026-12-24 12:51:03.36409+00'),
('5', '2026-12-24 12:51:03.36409+00'),
('6', '2026-12-24 12:51:03.36409+00'),
('7', '2026-12-24 12:51:03.36409+00'),
('8', '2026-12-24 12:51:03.36409+00'),
('9', '2026-12-24 12:51:03.36409+00'),
('10', '2026-12-24 12:51:03.36409+00'),
('11', '2026-12-24 12:51:03.36409+00'),
('12', '2026-12-24 12:51:03.36409+00'),
('13', '2026-12-24 12:51:03.36409+00'),
('14', '2026-12-24 12:51:03.36409+00'),
('15', '2026-12-24 12:51:03.36409+00'),
('16', '2026-12-24 12:51:03.36409+00'),
('17', '2026-12-24 12:51:03.36409+00'),
('18', '2026-12-24 12:51:03.36409+00'),
('19', '2026-12-24 12:51:03.36409+00'),
('20', '2026-12-24 12:51:03.36409+00'),
('21', '2026-12-24 12:51:03.36409+00'),
('22', '2026-12-24 12:51:03.36409+00'),
('23', '2026-12-24 12:51:03.36409+00'),
('24', '2026-12-24 12:51:03.36409+00');

insert into idempotency_keys (tenant, customer, key, fingerprint, answer, expires_at) overriding system value values
('default', '-', '79dc5d38-1b5b-4a8f-8457-362732538e3a', '', '{"id":1,"username":"Shopper","email":"shopper@example.org","fullName":"Exämple O''Shopper","phoneNumber":null,"createdAt":"2026-12-24T12:51:06.656Z"}', '2026-12-24 13:51:06.653355+00'),
('other', '-', '1e772ab9-aff4-478d-be21-94db09d198a0', '', '{"id":2,"username":"other","email":"other@example.org","fullName":null,"phoneNumber":null,"createdAt":"2026-12-24T12:51:06.714Z"}', '2026-12-24 13:51:06.713135+00'),
('default', '-', 'c8e8fdcf-fd33-436a-b48a-6554589965e3', '', '{"userId":1,"id":1,"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"}', '2026-12-24 13:51:06.764156+00'),
('default', '-', '9b693619-4c53-4e9c-b78e-40d4d122bfb8', '', '{"id":1,"userId":1,"title":"open","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-24T12:51:06.805Z","completedAt":null,"deletedAt":null}', '2026-12-24 13:51:06.804248+00'),
('default', '-', '251d32cc-da81-483a-8c67-d4bd89be58d9', '', '{"id":2,"userId":1,"title":"completed","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-24T12:51:06.881Z","completedAt":null,"deletedAt":null}', '2026-12-24 13:51:06.880145+00'),
('default', '-', '0be3c566-bfd4-402f-a144-3ec1479ebd81', '', '{"id":3,"userId":1,"title":"deleted","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-24T12:51:06.906Z","completedAt":null,"deletedAt":null}', '2026-12-24 13:51:06.905421+00'),
('default', '-', '1b1a6d33-6805-47ce-97f8-5a33f3329139', '', '{"id":2,"userId":1,"title":"completed","description":"One\nand \"two\"","isCompleted":true,"createdAt":"2026-12-24T12:51:06.881Z","completedAt":"2026-12-24T12:51:06.937Z","deletedAt":null}', '2026-12-24 13:51:06.935102+00'),
('default', '-', 'e24d3f5a-a4f1-4407-9949-2480e73ae031', '', 'null', '2026-12-24 13:51:06.969099+00'),
('default', '', 'once:/api/products/tea/stock', 'vB5xE63yEPIi40Oc5jLNPl', '{"body":{"id":"tea","name":"Green tea","description":null,"price":"12.50","discountedPrice":"9.99","currency":"USD","availableStock":100,"reservedStock":0,"maxStock":500,"active":true}}', '2026-12-31 12:51:11.891137+00'),
('default', '', 'once:/api/lookup/batches', 'BU7c_s40aK5_RoRZHlnZBi', '"7c649f6a-3f3d-4e87-b8ba-20035213f10e"', '2026-12-31 12:51:32.68491+00'),
('default', '', 'once:/api/topics/hooks/messages', 'zr6hFsFzN4TPGqzCffA6cq', '{"ids":["3d134abc-065f-4619-af7c-098e7749b2b5"],"routed":1}', '2026-12-31 12:51:32.73082+00'),
('default', '', 'once:/api/sagas', 'rcm40BB5h4Gja3t-c9e0jB', '"d1164789-4776-45a3-8708-dc9c0c2546b1"', '2026-12-31 12:51:32.794016+00'),
('default', '', 'once:/api/orders', '5UXK0gCFighH3QEMgNGPa0', '"81e5a0dc-6329-49f1-b55d-93770cada16b"', '2026-12-31 12:51:32.80997+00'),
('default', '', 'once:/api/lookup', 'pw0Jcw3oH9ridzsBMmf0dE', '"d89a7bc8-679e-46ad-8672-1dae150acf20"', '2026-12-31 12:51:32.874462+00');

insert into outbox (subject, seq, tenant, kind, workflow_id, attempt, priority, summary, input, owed_at, due_at, busy_until, checked_at, trace, needs, waiting_until) overriding system value values
('9537bfde-395d-410f-b8d2-5ccca3d974f0', '35', 'default', 'gather', 'gather/default/closed/1/9537bfde', '1', '3', 'Keep the deadline of the gather `closed`, 86400 s', '{"keys":["closed"],"tenant":"default","id":"9537bfde-395d-410f-b8d2-5ccca3d974f0","deadlineAt":1798203080395}', '2026-12-24 12:51:20.394051+00', '2026-12-24 12:51:30.401054+00', '2026-12-24 12:51:20.501054+00', '2026-12-24 12:51:20.418155+00', null, '', null),
('9068a3bd-4fde-4644-bd2d-1c851a038d3a', '36', 'default', 'saga', 'saga/default/9068a3bd-4fde-4644-bd2d-1c851a038d3a', '1', '3', 'Saga `waiting`, version 1', '{"keys":["9068a3bd-4fde-4644-bd2d-1c851a038d3a","waiting","waiting-1"],"tenant":"default","sagaId":"9068a3bd-4fde-4644-bd2d-1c851a038d3a","stages":[[{"name":"stock","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"label","undo":true,"retrySeconds":300,"waitSeconds":3600}]]}', '2026-12-24 12:51:20.478454+00', '2026-12-24 12:51:30.482572+00', null, '2026-12-24 12:51:20.496042+00', null, 'default/waiting', null),
('6b0b7236-b7ad-42df-95df-38ec50181cca', '38', 'default', 'order', 'order/default/6b0b7236-b7ad-42df-95df-38ec50181cca', '1', '3', 'ORD-000010: 2 lines, Card', '{"keys":["ORD-000010","user:1"],"tenant":"default","orderId":"6b0b7236-b7ad-42df-95df-38ec50181cca","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"5b593bdc-ab1f-4647-b0a5-d635c4f13c0d"}', '2026-12-24 12:51:22.944678+00', '2026-12-24 12:51:32.961723+00', null, '2026-12-24 12:51:22.975303+00', null, 'payment', null),
('49684ab2-dc71-4a0c-8b71-8df74fa40807', '39', 'default', 'order', 'order/default/49684ab2-dc71-4a0c-8b71-8df74fa40807', '1', '3', 'ORD-000011: 2 lines, COD', '{"keys":["ORD-000011","user:1"],"tenant":"default","orderId":"49684ab2-dc71-4a0c-8b71-8df74fa40807","paymentMethod":"COD","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"35c97675-4859-4532-8602-debde97235f8"}', '2026-12-24 12:51:23.059186+00', '2026-12-24 12:51:33.06663+00', null, '2026-12-24 12:51:23.079595+00', null, 'carrier', null),
('42461a97-0b9f-4492-b4be-587e4a060f1b', '41', 'default', 'order', 'order/default/42461a97-0b9f-4492-b4be-587e4a060f1b', '1', '3', 'ORD-000012: 2 lines, COD', '{"keys":["ORD-000012","user:1"],"tenant":"default","orderId":"42461a97-0b9f-4492-b4be-587e4a060f1b","paymentMethod":"COD","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"6c46de82-481a-4306-806f-cb13d5c7749e"}', '2026-12-24 12:51:23.20739+00', '2026-12-24 12:51:33.211798+00', null, '2026-12-24 12:51:23.236527+00', null, 'carrier', null),
('6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '42', 'default', 'order', 'order/default/6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '1', '3', 'ORD-000013: 2 lines, Card', '{"keys":["ORD-000013","user:1"],"tenant":"default","orderId":"6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"993d3a28-0392-4395-9b2f-2e41b2a8674a"}', '2026-12-24 12:51:23.308345+00', '2026-12-24 12:51:33.316046+00', null, '2026-12-24 12:51:23.325365+00', null, 'payment', null),
('dc9744d9-12b1-421b-9e7a-b03a096afa9f', '37', 'default', 'saga', 'saga/default/dc9744d9-12b1-421b-9e7a-b03a096afa9f', '1', '3', 'Saga `stuck`, version 1', '{"keys":["dc9744d9-12b1-421b-9e7a-b03a096afa9f","stuck","stuck-1"],"tenant":"default","sagaId":"dc9744d9-12b1-421b-9e7a-b03a096afa9f","stages":[[{"name":"stock","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"broken","undo":true,"retrySeconds":1,"waitSeconds":3600}]]}', '2026-12-24 12:51:20.590432+00', '2026-12-24 12:51:30.593304+00', null, '2026-12-24 12:51:20.6042+00', null, 'default/stuck', '2026-12-24 12:52:25.665113+00'),
('41f525cf-2d3c-418c-8b74-733944f33726', '43', 'default', 'order', 'order/default/41f525cf-2d3c-418c-8b74-733944f33726', '1', '3', 'ORD-000014: 2 lines, Card', '{"keys":["ORD-000014","user:1"],"tenant":"default","orderId":"41f525cf-2d3c-418c-8b74-733944f33726","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"b1716a93-c509-4c67-9db4-d9a5dd043c4c"}', '2026-12-24 12:51:23.548626+00', '2026-12-24 12:51:33.552422+00', null, '2026-12-24 12:51:23.569516+00', null, 'payment', null),
('58230f1a-4bcc-4b53-8f13-9611fe0973a1', '44', 'default', 'lookup', 'lookup/default/58230f1a-4bcc-4b53-8f13-9611fe0973a1', '1', '3', 'Look up `9.9.9.3`: GeoIP, RDAP, ReverseDNS', '{"keys":["9.9.9.3"],"tenant":"default","ids":["58230f1a-4bcc-4b53-8f13-9611fe0973a1"],"services":[{"name":"GeoIP","queue":"geoip"},{"name":"RDAP","queue":"rdap"},{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"abca3bcb-bec0-475d-b383-4f03b76ba2f9"}', '2026-12-24 12:51:28.381953+00', '2026-12-24 12:51:38.395276+00', '2026-12-24 12:51:28.895276+00', '2026-12-24 12:51:28.418747+00', null, '', null),
('a9287277-ba59-4977-8275-9b921bc1fa4a', '45', 'default', 'batch', 'batch/default/a9287277-ba59-4977-8275-9b921bc1fa4a', '1', '5', 'Look up 1 targets: GeoIP, RDAP', '{"keys":["a9287277-ba59-4977-8275-9b921bc1fa4a"],"tenant":"default","batchId":"a9287277-ba59-4977-8275-9b921bc1fa4a","lanes":[{"tenant":"default","batchId":"a9287277-ba59-4977-8275-9b921bc1fa4a","service":"GeoIP","queue":"geoip","from":0,"total":1,"chunkSize":20000,"deadlineSeconds":600},{"tenant":"default","batchId":"a9287277-ba59-4977-8275-9b921bc1fa4a","service":"RDAP","queue":"rdap","from":0,"total":1,"chunkSize":2500,"deadlineSeconds":600}]}', '2026-12-24 12:51:28.468289+00', '2026-12-24 12:51:38.478532+00', '2026-12-24 12:51:29.478532+00', '2026-12-24 12:51:28.487489+00', null, '', null),
('27f15e1d-495a-4c7b-81dd-d5def4cbf16a', '47', 'default', 'lookup', 'lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', '1', '3', 'Look up `9.9.2.0`: ReverseDNS', '{"keys":["9.9.2.0"],"tenant":"default","ids":["27f15e1d-495a-4c7b-81dd-d5def4cbf16a"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"eb8c8e47-0b55-424e-bd1d-34f3550039fe"}', '2026-12-24 12:51:28.768669+00', '2026-12-24 12:51:38.832308+00', '2026-12-24 12:51:29.332308+00', '2026-12-24 12:51:28.851199+00', null, '', null),
('5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', '46', 'default', 'order', 'order/default/5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', '1', '3', 'ORD-000015: 2 lines, Card', '{"keys":["ORD-000015","user:1"],"tenant":"default","orderId":"5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"3896179c-d3d5-458e-a788-af94f0992609"}', '2026-12-24 12:51:28.573043+00', '2026-12-24 12:51:38.598485+00', null, '2026-12-24 12:51:28.616346+00', null, 'carrier', '2026-12-24 12:52:28.81333+00'),
('a9a5ded6-e989-48ab-a3e0-5608b6a078b8', '49', 'default', 'lookup', 'lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', '1', '3', 'Look up `9.9.2.2`: ReverseDNS', '{"keys":["9.9.2.2"],"tenant":"default","ids":["a9a5ded6-e989-48ab-a3e0-5608b6a078b8"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"a490e232-ee40-45bf-87d8-d060288c6561"}', '2026-12-24 12:51:28.789882+00', '2026-12-24 12:51:38.832308+00', '2026-12-24 12:51:29.332308+00', '2026-12-24 12:51:28.851199+00', null, '', null),
('da32af34-927b-41d7-82cf-df7329d8bb56', '48', 'default', 'lookup', 'lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', '1', '3', 'Look up `9.9.2.1`: ReverseDNS', '{"keys":["9.9.2.1"],"tenant":"default","ids":["da32af34-927b-41d7-82cf-df7329d8bb56"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"58429fc7-b382-4002-9f94-f1917778d2e6"}', '2026-12-24 12:51:28.780017+00', '2026-12-24 12:51:38.832308+00', '2026-12-24 12:51:29.332308+00', '2026-12-24 12:51:28.851199+00', null, '', null),
('428dd1b3-abd6-4c1b-93df-a4ce9fb84a4c', '51', 'default', 'webhook', 'webhook/default/hook/b50df8d12446', '1', '3', 'Deliver the webhooks of `hook`', '{"keys":["hook"],"tenant":"default","subscriptionId":"428dd1b3-abd6-4c1b-93df-a4ce9fb84a4c"}', '2026-12-24 12:51:32.73082+00', '2026-12-24 12:51:32.73082+00', null, null, null, '', null),
('5c33724d-f4d8-4f7e-92f3-9e6a04ea5b8e', '52', 'default', 'gather', 'gather/default/open/1/5c33724d', '1', '3', 'Keep the deadline of the gather `open`, 86400 s', '{"keys":["open"],"tenant":"default","id":"5c33724d-f4d8-4f7e-92f3-9e6a04ea5b8e","deadlineAt":1798203092752}', '2026-12-24 12:51:32.75146+00', '2026-12-24 12:51:32.75146+00', null, null, null, '', null),
('c16d021c-d5ea-4e04-bebb-4cbc7f048663', '53', 'default', 'lookup', 'lookup/default/c16d021c-d5ea-4e04-bebb-4cbc7f048663', '1', '3', 'Look up `9.9.9.9`: Lists', '{"keys":["9.9.9.9"],"tenant":"default","ids":["c16d021c-d5ea-4e04-bebb-4cbc7f048663"],"services":[{"name":"Lists","queue":"lists"}],"deadlineSeconds":60,"requestId":"41569cda-3aeb-4dfd-8aec-ededbb967bcb"}', '2026-12-24 12:51:32.781025+00', '2026-12-24 12:51:32.781025+00', null, null, null, '', null),
('d1164789-4776-45a3-8708-dc9c0c2546b1', '54', 'default', 'saga', 'saga/default/d1164789-4776-45a3-8708-dc9c0c2546b1', '1', '3', 'Saga `checkout`, version 2', '{"keys":["d1164789-4776-45a3-8708-dc9c0c2546b1","checkout"],"tenant":"default","sagaId":"d1164789-4776-45a3-8708-dc9c0c2546b1","stages":[[{"name":"stock","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"payment","undo":true,"retrySeconds":300,"waitSeconds":3600},{"name":"voucher","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"mail","undo":false,"retrySeconds":300,"waitSeconds":3600}]]}', '2026-12-24 12:51:32.794016+00', '2026-12-24 12:51:32.794016+00', null, null, null, 'default/checkout', null),
('81e5a0dc-6329-49f1-b55d-93770cada16b', '55', 'default', 'order', 'order/default/81e5a0dc-6329-49f1-b55d-93770cada16b', '1', '3', 'ORD-000016: 2 lines, COD', '{"keys":["ORD-000016","user:1","WEB-1"],"tenant":"default","orderId":"81e5a0dc-6329-49f1-b55d-93770cada16b","paymentMethod":"COD","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":300,"requestId":"74691748-6373-4401-b4a4-e516f3072541"}', '2026-12-24 12:51:32.80997+00', '2026-12-24 12:51:32.80997+00', null, null, null, 'carrier', null),
('eec54930-d003-4a52-a65c-9cb9bdf74b00', '56', 'default', 'addressChange', 'address/default/eec54930-d003-4a52-a65c-9cb9bdf74b00', '1', '3', 'Give the warehouse a new address for ORD-000012', '{"keys":["ORD-000012","user:1"],"tenant":"default","orderId":"42461a97-0b9f-4492-b4be-587e4a060f1b","changeId":"eec54930-d003-4a52-a65c-9cb9bdf74b00","requestId":"6c46de82-481a-4306-806f-cb13d5c7749e","stepRetrySeconds":5}', '2026-12-24 12:51:32.853589+00', '2026-12-24 12:51:32.853589+00', null, null, null, '', null),
('0e11634b-f2a5-4ba9-867d-274df692e0d7', '57', 'default', 'refund', 'refund/default/0e11634b-f2a5-4ba9-867d-274df692e0d7/1', '1', '3', 'Refund for ORD-000009 (return)', '{"keys":["ORD-000009","user:1"],"tenant":"default","orderId":"67ee81b0-15dc-4141-b386-4f57cde495cc","refundId":"0e11634b-f2a5-4ba9-867d-274df692e0d7","restock":true,"stepRetrySeconds":5,"requestId":"d9af84ca-850e-45c3-9e8a-e194ec966bee"}', '2026-12-24 12:51:32.864616+00', '2026-12-24 12:51:32.864616+00', null, null, null, '', null),
('d89a7bc8-679e-46ad-8672-1dae150acf20', '58', 'default', 'lookup', 'lookup/default/d89a7bc8-679e-46ad-8672-1dae150acf20', '1', '3', 'Look up `9.9.9.4`: GeoIP, RDAP', '{"keys":["9.9.9.4"],"tenant":"default","ids":["d89a7bc8-679e-46ad-8672-1dae150acf20"],"services":[{"name":"GeoIP","queue":"geoip"},{"name":"RDAP","queue":"rdap"}],"deadlineSeconds":60,"requestId":"87097b13-beb5-402d-8746-483a18f71773"}', '2026-12-24 12:51:32.874462+00', '2026-12-24 12:51:32.874462+00', null, null, null, '', null),
('7c649f6a-3f3d-4e87-b8ba-20035213f10e', '50', 'default', 'batch', 'batch/default/7c649f6a-3f3d-4e87-b8ba-20035213f10e', '1', '5', 'Look up 2 targets: GeoIP', '{"keys":["7c649f6a-3f3d-4e87-b8ba-20035213f10e"],"tenant":"default","batchId":"7c649f6a-3f3d-4e87-b8ba-20035213f10e","lanes":[{"tenant":"default","batchId":"7c649f6a-3f3d-4e87-b8ba-20035213f10e","service":"GeoIP","queue":"geoip","from":0,"total":2,"chunkSize":20000,"deadlineSeconds":60}]}', '2026-12-24 12:51:32.68491+00', '2026-12-24 12:51:37.003419+00', null, null, null, '', null);

insert into documents (url, text, fetched_at) overriding system value values
('http://{{registry}}/bootstrap/ipv4.json', '{"version":"1.0","services":[[["0.0.0.0/0"],["http://{{registry}}/"]]]}', '2026-12-24 12:51:08.326757+00'),
('http://{{registry}}/bootstrap/dns.json', '{"version":"1.0","services":[[["com","net","org","uk","de","test","example"],["http://{{registry}}/"]]]}', '2026-12-24 12:51:08.370064+00');

insert into lookups (id, seq, tenant, input, target, target_type, address, services, priority, fresh, status, workflow_id, request_id, created_at, completed_at, sources) overriding system value values
('0cc50a07-2e7c-43fb-8d90-9e3fd95be5e3', '1', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{5}', 'normal', 'false', 'Completed', 'lookup/default/0cc50a07-2e7c-43fb-8d90-9e3fd95be5e3', 'a02e3ef1-d9f3-4e3c-a50b-1989d5c427f4', '2026-12-24 12:51:11.228038+00', '2026-12-24 12:51:11.277706+00', null),
('d2c09936-4270-48f3-bf25-dc16bc7798b8', '2', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/d2c09936-4270-48f3-bf25-dc16bc7798b8', 'cbb720aa-da3f-4b67-a7a4-2c77227024b7', '2026-12-24 12:51:18.915812+00', '2026-12-24 12:51:18.961501+00', null),
('de4a632a-e11c-4090-93ec-ff5b0e7e8146', '3', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/de4a632a-e11c-4090-93ec-ff5b0e7e8146', '2e5ab29d-f742-4407-98bb-11d59e363381', '2026-12-24 12:51:18.9924+00', '2026-12-24 12:51:19.037909+00', null),
('03c7f098-384b-44e7-bd59-b32fe6eebc97', '10', 'default', '9.9.1.2', '9.9.1.2', 'IPAddress', '9.9.1.2', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-92b2f114-2d13-4670-8704-9693e956c18f', '8db925b5-7eb2-43ad-89bd-ad118ac7d4d6', '2026-12-24 12:51:20.137423+00', '2026-12-24 12:51:20.233248+00', null),
('ded517f6-22cf-41f7-8553-50e3b9c07e1a', '9', 'default', '9.9.1.1', '9.9.1.1', 'IPAddress', '9.9.1.1', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-92b2f114-2d13-4670-8704-9693e956c18f', '0383ee34-4a7f-46fc-b382-f5cb5ca2b2a1', '2026-12-24 12:51:20.12756+00', '2026-12-24 12:51:20.24952+00', null),
('e941178e-0825-4217-84b7-8898a2dc5740', '8', 'default', '9.9.1.0', '9.9.1.0', 'IPAddress', '9.9.1.0', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-92b2f114-2d13-4670-8704-9693e956c18f', '4dd914bb-c6d0-41dd-b84d-86548777e93f', '2026-12-24 12:51:20.111618+00', '2026-12-24 12:51:20.249582+00', null),
('e25e1d43-727a-493a-9be9-a7920a501e60', '4', 'default', 'https://Example.org/path', 'example.org', 'Domain', '8.8.4.4', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/e25e1d43-727a-493a-9be9-a7920a501e60', 'd5d55517-5aed-481b-add0-a14e6b5f9124', '2026-12-24 12:51:19.06871+00', '2026-12-24 12:51:19.139311+00', null),
('e94d072a-24e5-47fd-8d9a-de7b4841130c', '5', 'default', '127.0.0.1', '127.0.0.1', 'IPAddress', '127.0.0.1', '{1}', 'normal', 'false', 'Completed', 'lookup/default/e94d072a-24e5-47fd-8d9a-de7b4841130c', '4c1d6143-915f-49b1-a2ec-bdacf1315d3e', '2026-12-24 12:51:19.180969+00', '2026-12-24 12:51:19.846932+00', null),
('a204f09f-5c9e-4779-aa12-b940c29dd2f0', '6', 'default', 'example.org', 'example.org', 'Domain', null, '{4,100}', 'normal', 'false', 'Completed', 'lookup/default/a204f09f-5c9e-4779-aa12-b940c29dd2f0', 'f806045a-1bbd-4d8e-b9e9-9f76cd809ae0', '2026-12-24 12:51:19.931412+00', '2026-12-24 12:51:20.004041+00', '[{"name":"Own","value":100,"queue":"sources","asks":"target","cached":true,"cachePrefix":"bbe991c3 ","atOnce":64,"chunkSize":2500,"description":"An own source, with score","fields":["found","score"],"otherFields":["note"]}]'),
('efe3fa83-5eea-4489-8f82-d48b66fbe463', '11', 'default', '9.9.9.2', '9.9.9.2', 'IPAddress', '9.9.9.2', '{0,2,3}', 'normal', 'false', 'Cancelled', 'lookup/default/efe3fa83-5eea-4489-8f82-d48b66fbe463', '804c210b-0783-4d4e-bb27-f8fe80dd8fe1', '2026-12-24 12:51:20.287183+00', '2026-12-24 12:51:20.381334+00', null),
('ef2d424e-d849-4621-97aa-8901269f47d6', '7', 'default', '9.9.9.1', '9.9.9.1', 'IPAddress', '9.9.9.1', '{2}', 'normal', 'false', 'Failed', 'lookup/default/ef2d424e-d849-4621-97aa-8901269f47d6', '1d53892a-29ba-4703-889a-82f017f86e9d', '2026-12-24 12:51:20.017215+00', '2026-12-24 12:51:20.074558+00', null),
('58230f1a-4bcc-4b53-8f13-9611fe0973a1', '12', 'default', '9.9.9.3', '9.9.9.3', 'IPAddress', '9.9.9.3', '{0,2,3}', 'normal', 'false', 'Processing', 'lookup/default/58230f1a-4bcc-4b53-8f13-9611fe0973a1', 'abca3bcb-bec0-475d-b383-4f03b76ba2f9', '2026-12-24 12:51:28.381953+00', null, null),
('27f15e1d-495a-4c7b-81dd-d5def4cbf16a', '13', 'default', '9.9.2.0', '9.9.2.0', 'IPAddress', '9.9.2.0', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', 'eb8c8e47-0b55-424e-bd1d-34f3550039fe', '2026-12-24 12:51:28.768669+00', null, null),
('a9a5ded6-e989-48ab-a3e0-5608b6a078b8', '15', 'default', '9.9.2.2', '9.9.2.2', 'IPAddress', '9.9.2.2', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', 'a490e232-ee40-45bf-87d8-d060288c6561', '2026-12-24 12:51:28.789882+00', null, null),
('da32af34-927b-41d7-82cf-df7329d8bb56', '14', 'default', '9.9.2.1', '9.9.2.1', 'IPAddress', '9.9.2.1', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', '58429fc7-b382-4002-9f94-f1917778d2e6', '2026-12-24 12:51:28.780017+00', null, null),
('c16d021c-d5ea-4e04-bebb-4cbc7f048663', '16', 'default', '9.9.9.9', '9.9.9.9', 'IPAddress', '9.9.9.9', '{5}', 'normal', 'false', 'Pending', 'lookup/default/c16d021c-d5ea-4e04-bebb-4cbc7f048663', '41569cda-3aeb-4dfd-8aec-ededbb967bcb', '2026-12-24 12:51:32.781025+00', null, null),
('d89a7bc8-679e-46ad-8672-1dae150acf20', '17', 'default', '9.9.9.4', '9.9.9.4', 'IPAddress', '9.9.9.4', '{0,2}', 'normal', 'false', 'Pending', 'lookup/default/d89a7bc8-679e-46ad-8672-1dae150acf20', '87097b13-beb5-402d-8746-483a18f71773', '2026-12-24 12:51:32.874462+00', null, null);

insert into lookup_results (lookup_id, service, tenant, result, error_code, error_message, duration_ms, cached_at, raw_location, completed_at) overriding system value values
('0cc50a07-2e7c-43fb-8d90-9e3fd95be5e3', '5', 'default', '{"address":"8.8.8.8","found":true,"lists":["published"],"matches":[{"list":"published","range":"8.8.8.0/24","detail":"resolvers"}]}', null, null, '3', null, null, '2026-12-24 12:51:11.275826+00'),
('d2c09936-4270-48f3-bf25-dc16bc7798b8', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null, '0', '2026-12-24 12:51:08.44+00', '{"store":"postgres","key":"439dacac-0d58-4e73-8c14-26ef0c593edf","encoding":"gzip"}', '2026-12-24 12:51:18.915812+00'),
('d2c09936-4270-48f3-bf25-dc16bc7798b8', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-24 12:51:08.389+00', null, '2026-12-24 12:51:18.915812+00'),
('d2c09936-4270-48f3-bf25-dc16bc7798b8', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '1', null, null, '2026-12-24 12:51:18.959962+00'),
('de4a632a-e11c-4090-93ec-ff5b0e7e8146', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null, '0', '2026-12-24 12:51:08.44+00', '{"store":"postgres","key":"439dacac-0d58-4e73-8c14-26ef0c593edf","encoding":"gzip"}', '2026-12-24 12:51:18.9924+00'),
('de4a632a-e11c-4090-93ec-ff5b0e7e8146', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-24 12:51:08.389+00', null, '2026-12-24 12:51:18.9924+00'),
('de4a632a-e11c-4090-93ec-ff5b0e7e8146', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:51:19.036808+00'),
('e25e1d43-727a-493a-9be9-a7920a501e60', '0', 'default', '{"address":"8.8.4.4","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '6', null, null, '2026-12-24 12:51:19.119757+00'),
('e25e1d43-727a-493a-9be9-a7920a501e60', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"DOM-example.org","name":"example.org","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.org","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', null, null, '4', null, '{"store":"postgres","key":"92c30d01-717c-4e53-8127-b780a1e5b86a","encoding":"gzip"}', '2026-12-24 12:51:19.131031+00'),
('e25e1d43-727a-493a-9be9-a7920a501e60', '3', 'default', '{"address":"8.8.4.4","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-24 12:51:08.389+00', null, '2026-12-24 12:51:19.133839+00'),
('e94d072a-24e5-47fd-8d9a-de7b4841130c', '1', 'default', '{"address":"127.0.0.1","method":"icmp","reachable":true,"packetsSent":4,"packetsReceived":4,"packetLoss":0,"minRoundtripMs":0.027,"averageRoundtripMs":0.034,"maxRoundtripMs":0.045}', null, null, '628', null, null, '2026-12-24 12:51:19.845093+00'),
('a204f09f-5c9e-4779-aa12-b940c29dd2f0', '4', 'default', '{"found":true,"a":["8.8.4.4"],"aaaa":[],"cname":[],"mx":[],"ns":[],"txt":[],"spf":null,"dmarc":null,"dmarcDomain":null,"errors":[],"warnings":[]}', null, null, '7', null, null, '2026-12-24 12:51:19.998695+00'),
('a204f09f-5c9e-4779-aa12-b940c29dd2f0', '100', 'default', '{"found":true,"score":7}', null, null, '9', null, null, '2026-12-24 12:51:20.001333+00'),
('ef2d424e-d849-4621-97aa-8901269f47d6', '2', 'default', null, 'upstream_error', '{{registry}} answered with HTTP 400.', '2', null, null, '2026-12-24 12:51:20.072989+00'),
('03c7f098-384b-44e7-bd59-b32fe6eebc97', '0', 'default', '{"address":"9.9.1.2","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:51:20.22465+00'),
('ded517f6-22cf-41f7-8553-50e3b9c07e1a', '0', 'default', '{"address":"9.9.1.1","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:51:20.22465+00'),
('e941178e-0825-4217-84b7-8898a2dc5740', '0', 'default', '{"address":"9.9.1.0","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:51:20.22465+00'),
('03c7f098-384b-44e7-bd59-b32fe6eebc97', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.2","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.2","endAddress":"9.9.1.2","cidrs":["9.9.1.2/32"],"warnings":[]}', null, null, '3', null, '{"store":"postgres","key":"f739738c-bb6f-4429-902b-ec364de7a1e5","encoding":"gzip"}', '2026-12-24 12:51:20.231919+00'),
('ded517f6-22cf-41f7-8553-50e3b9c07e1a', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.1","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.1","endAddress":"9.9.1.1","cidrs":["9.9.1.1/32"],"warnings":[]}', null, null, '4', null, '{"store":"postgres","key":"29501dcd-7ff3-4426-801b-0358ac643b76","encoding":"gzip"}', '2026-12-24 12:51:20.248193+00'),
('e941178e-0825-4217-84b7-8898a2dc5740', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.0","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.0","endAddress":"9.9.1.0","cidrs":["9.9.1.0/32"],"warnings":[]}', null, null, '5', null, '{"store":"postgres","key":"b8a9599b-4713-49e8-bb2f-34baf35033d0","encoding":"gzip"}', '2026-12-24 12:51:20.248193+00'),
('efe3fa83-5eea-4489-8f82-d48b66fbe463', '0', 'default', '{"address":"9.9.9.2","found":true,"country":"US","countryName":"United States","region":"California","city":"Berkeley (North Berkeley)","latitude":37.8806,"longitude":-122.268,"asn":19281,"organization":"Quad9","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:51:20.35901+00'),
('efe3fa83-5eea-4489-8f82-d48b66fbe463', '3', 'default', '{"address":"9.9.9.2","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '2', null, null, '2026-12-24 12:51:20.365536+00'),
('58230f1a-4bcc-4b53-8f13-9611fe0973a1', '3', 'default', '{"address":"9.9.9.3","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '1', null, null, '2026-12-24 12:51:28.451702+00'),
('58230f1a-4bcc-4b53-8f13-9611fe0973a1', '0', 'default', '{"address":"9.9.9.3","found":true,"country":"US","countryName":"United States","region":"California","city":"Berkeley (North Berkeley)","latitude":37.8806,"longitude":-122.268,"asn":19281,"organization":"Quad9","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:51:28.443167+00');

insert into lookup_cache (tenant, service, subject, result, raw_location, cached_at, expires_at) overriding system value values
('default', '100', 'bbe991c3 8.8.8.8', '{"found":true,"score":7}', null, '2026-12-24 12:51:08.288896+00', '2026-12-24 13:51:08.288896+00'),
('default', '100', 'bbe991c3 8.8.8.9', '{"found":true,"score":7}', null, '2026-12-24 12:51:08.288896+00', '2026-12-24 13:51:08.288896+00'),
('default', '100', 'bbe991c3 9.9.3.1', '{"found":true,"score":7}', null, '2026-12-24 12:51:08.288896+00', '2026-12-24 13:51:08.288896+00'),
('default', '100', 'bbe991c3 example.net', '{"found":true,"score":7}', null, '2026-12-24 12:51:08.288896+00', '2026-12-24 13:51:08.288896+00'),
('default', '3', '8.8.4.4', '{"address":"8.8.4.4","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:51:08.389156+00', '2026-12-24 12:52:08.389156+00'),
('default', '3', '8.8.8.8', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:51:08.389156+00', '2026-12-24 12:52:08.389156+00'),
('default', '3', '8.8.8.9', '{"address":"8.8.8.9","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:51:08.389156+00', '2026-12-24 12:52:08.389156+00'),
('default', '3', '9.9.3.1', '{"address":"9.9.3.1","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:51:08.389156+00', '2026-12-24 12:52:08.389156+00'),
('default', '2', '8.8.8.8', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', '{"store":"postgres","key":"439dacac-0d58-4e73-8c14-26ef0c593edf","encoding":"gzip"}', '2026-12-24 12:51:08.440091+00', '2026-12-25 12:51:08.440091+00'),
('default', '2', '8.8.8.9', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.9","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.9","endAddress":"8.8.8.9","cidrs":["8.8.8.9/32"],"warnings":[]}', '{"store":"postgres","key":"8b60411d-7765-4565-b0af-c03d9ac24585","encoding":"gzip"}', '2026-12-24 12:51:08.440091+00', '2026-12-25 12:51:08.440091+00'),
('default', '2', 'example.net', '{"found":true,"server":"{{registry}}","handle":"DOM-example.net","name":"example.net","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.net","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', '{"store":"postgres","key":"6ae6feff-7581-44c2-a682-1b0a4816ba63","encoding":"gzip"}', '2026-12-24 12:51:08.440091+00', '2026-12-25 12:51:08.440091+00'),
('default', '2', 'example.org', '{"found":true,"server":"{{registry}}","handle":"DOM-example.org","name":"example.org","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.org","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', '{"store":"postgres","key":"92c30d01-717c-4e53-8127-b780a1e5b86a","encoding":"gzip"}', '2026-12-24 12:51:19.127195+00', '2026-12-25 12:51:19.127195+00'),
('default', '4', 'example.org', '{"found":true,"a":["8.8.4.4"],"aaaa":[],"cname":[],"mx":[],"ns":[],"txt":[],"spf":null,"dmarc":null,"dmarcDomain":null,"errors":[],"warnings":[]}', null, '2026-12-24 12:51:19.996566+00', '2026-12-24 12:52:19.996566+00'),
('default', '100', 'bbe991c3 example.org', '{"found":true,"score":7}', null, '2026-12-24 12:51:19.997551+00', '2026-12-24 13:51:19.997551+00'),
('default', '2', '9.9.1.2', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.2","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.2","endAddress":"9.9.1.2","cidrs":["9.9.1.2/32"],"warnings":[]}', '{"store":"postgres","key":"f739738c-bb6f-4429-902b-ec364de7a1e5","encoding":"gzip"}', '2026-12-24 12:51:20.230949+00', '2026-12-25 12:51:20.230949+00'),
('default', '2', '9.9.1.0', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.0","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.0","endAddress":"9.9.1.0","cidrs":["9.9.1.0/32"],"warnings":[]}', '{"store":"postgres","key":"b8a9599b-4713-49e8-bb2f-34baf35033d0","encoding":"gzip"}', '2026-12-24 12:51:20.245982+00', '2026-12-25 12:51:20.245982+00'),
('default', '2', '9.9.1.1', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.1","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.1","endAddress":"9.9.1.1","cidrs":["9.9.1.1/32"],"warnings":[]}', '{"store":"postgres","key":"29501dcd-7ff3-4426-801b-0358ac643b76","encoding":"gzip"}', '2026-12-24 12:51:20.245982+00', '2026-12-25 12:51:20.245982+00'),
('default', '3', '9.9.9.2', '{"address":"9.9.9.2","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:51:20.364184+00', '2026-12-24 12:52:20.364184+00'),
('default', '3', '9.9.9.3', '{"address":"9.9.9.3","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:51:28.448816+00', '2026-12-24 12:52:28.448816+00');

insert into raw_answers (key, tenant, body, expires_at, gzipped) overriding system value values
('439dacac-0d58-4e73-8c14-26ef0c593edf', 'default', null, '2027-01-01 13:51:08.42+00', '\x1f8b08000000000000038d51cb4ec33010fc956ace4e65ca43282722c8ad441c72404439b8c9524c13a7b237a551947f47762a500542c817efececccac3da2dbbc53c5f78d722e532d2186de2f0cf1476777107853a66e3c9aa57974bb0c070266a6a6cfc9e3d33a8db2348780636539a96b4bce21c6379b4cfd1b5c75bd613b78f1f53ccebd435c4055ac0f8452800e64d863e37c4d2ad69d410c4b5bedd8aa509e780f8a7da8959417915c45f2329757b1bc8ee5cd0b262f6658b3a659eee7dea13d40c0764d207d9918f6590e95b27562ad1a7c2f541045815703314e024c4786407a54edbea14536bfa143290aecb4a9cf589ddda22ccb49fc2f89daf48efe0a41add2cd994318b93bfda45bd21c2b9896d327e28281b6f8010000'),
('8b60411d-7765-4565-b0af-c03d9ac24585', 'default', null, '2027-01-01 13:51:08.42+00', '\x1f8b08000000000000038d51cb4ec33010fc956ace4e65ca43901311e456220e3920a21cdc6429a68953d99bd028cabf232715a8a242c817efececccac3da0d97c50c10f95722e51352184de2f0cf1676377107857a6ac3c9ac46970bbf4e70e0266a6c62fd1d3f33a0e923885806365392a4b4bce21c40f9b4c790e2e9ad6b0edbdf87a1ee7d621cca00ad61d2117a08e0c7b6c98af51c1ba31086169ab1d5b359547dea3621f6a25e545205781bc4ce55528af4379f38ad18b19d6ac6996fbbdf7d4ee21609b6a227d9b18f659ba42d932b256f5be37551059863703318c024c0786407c50f5bea24532bfa1432e32ecb4294f588ddd22cff351fc2f89dab48efe0a41b5d2d589c334727ffc49b7a439d6649a8f5f3e32f686f8010000'),
('6ae6feff-7581-44c2-a682-1b0a4816ba63', 'default', null, '2027-01-01 13:51:08.42+00', '\x1f8b080000000000000375504d4bc34010fd2b32e74dd8d6ea21b760830a3615db8318f63026a35dd96ccaee185242febb6c522c56bdcdbc8f61deeba179fda0926f0c7a9f634d9040d5d4a82d08d8a1ad4c4096eb55441dd67b43b1250601a6da1dd53f71cfc89f1e9202b064dd122801d492e580f5d39896ac1b0b09387ad79e1d8eeb51b7440e57e752ce22398fe4e5562e127995c8eb1718c4f905eaf6fa1fffe20fbf1260b1264fae25377d740a926f66f1dd7ab3bdcf6fe3ec395d3d3e64f16821cb9a354dfadf758df40104b8c68ca2ef5c2ea46f4b7455ea1c1e02356e208a02de2c887e10c0d485e2b2a9c68ba79357a9410d5ffdfe48a5a1010000'),
('92c30d01-717c-4e53-8127-b780a1e5b86a', 'default', null, '2027-01-01 13:51:19.123+00', '\x1f8b080000000000000375504d4f835010fc2b66ce0ff25aab076ec41235b1d4d81e8c84c30a6bfb0c3c9ac74a6808ffdd008d8d5fb7ddd999c9ce74a85edf39939b82ea3aa6921120af4a32160a7bb2793120cbf5cae396ca43c17ee5765028f2fd89fd1daf85e4a346908032310d2355e086ad0c58378d6126a6b208e078676a7134ae27de9264709d6b3df3f4dcd3975bbd08f455a0af5fd0ab9f0edc1ecc3ffac51ffa54c152c935bb86ddf4d13948bc99f977ebcdf63ebef5a3e770f5f810f9a384ad18313cf17fd7359e8f5070553192be72b9217d9391cb43e7e8389cc60d2a49f066a1ba5e41b8152844538d174f676d9af669ff099390f219a1010000'),
('f739738c-bb6f-4429-902b-ec364de7a1e5', 'default', null, '2027-01-01 13:51:20.229+00', '\x1f8b08000000000000038d51cb4ec33010fc956ace4ee48687d49c8820b71271e80111e5e0264b314d9dcade864655fe1d39ae40150871db9d9d9d197b4fe8d6ef54f37dab9c2bd48e9042ef6786f8a3b35b08bc29d3b41e2df255b48817f13c4e206002357fce1e9f967954e42b08385696b3a6b1e41c527cb3c934bfc17577306c072fbe0ceb7c70484ba89a754fa804a827c31e3b8532ab597706292c6db463aba6f6cc7b50ec432552ce239944f26a25af537993cadb178c5eccb0664d41eee7bba7f10001dbb513e9cbc4b0cfd2d7ca3699b56af0b3a983284bbc1a88d328c0746408e447b5dbb7342bc21f3a54a2c4569be682d5d90daaaa1ac5ff92a8f5c1d15f2168a7747be130addc9d2fe9620ab126d36afc040eb2297af8010000'),
('29501dcd-7ff3-4426-801b-0358ac643b76', 'default', null, '2027-01-01 13:51:20.238+00', '\x1f8b08000000000000038d51cb6e833010fc9568ce0699f421855351cb2d453d70a88a3838b04ddd8089ec85268af8f7ca10b58a5a55bdedcecece8cbd27749b77aaf8be51ce65aa25c4d0fb8521fee8ec0e026fcad48d47b3340f56e12a8cc2080266a6a6cfc9e3d33a0db2348780636539a96b4bce21c6379b4cfd1b5c75bd617bf4e2eb799d7b87b880aa580f8452800632ecb1d35c2615ebce2086a5ad766cd5d49e790f8a7da8a59451209781bccae5752c6f6279fb82d18b19d6ac6996fbf9ee697c8480ed9a89f46562d867192a65ebc45a75f4b3a983280abc1a88d328c0746008a407d5ee1b5a64f31f3a94a2c04e9bfa82d5d92dcab21cc5ff92a84defe8af10d42add5c384c2b77e74bba90e6589369397e026a63b12af8010000'),
('b8a9599b-4713-49e8-bb2f-34baf35033d0', 'default', null, '2027-01-01 13:51:20.238+00', '\x1f8b08000000000000038d51cb6e833010fc9568ce0639e9430aa7a2965b8a7ae050157170609bba0113d91b1a84f8f7ca10b58a5a55bdedcecece8cbd03daed3b957c5f2be752d51022e8c3c2107fb4760f813765aadaa3699205eb701d2e430901335393e7f8f1699304699241c0b1b21c579525e710e19b4da6fa0d2edba361db7bf1cdbcce478728872a59778442803a32ecb1612ee392756b10c1d24e3bb66a6acfbc07c53ed44aca65205781bccae475246f2279fb82d18b19d6ac6996fbf9ee69dc43c0b6f544fa3231ecb374a5b2556cadeafd6cea20f21caf06621805984e0c81e4a49a434d8b74fe438742e4d86b535db05abb435114a3f85f12b53d3afa2b04354ad7170ed3caddf9922ea439d6645a8c9fb6d3c61af8010000');

insert into secrets (name, value) overriding system value values
('payloads', '\x1c7f46417e4426f409175088aa4d8dee2508ce1ffaa002fef7cc937a925a4702');

insert into users (id, tenant, username, username_folded, email, email_folded, full_name, phone_number, created_at) overriding system value values
('1', 'default', 'Shopper', 'shopper', 'shopper@example.org', 'shopper@example.org', 'Exämple O''Shopper', null, '2026-12-24 12:51:06.656+00'),
('2', 'other', 'other', 'other', 'other@example.org', 'other@example.org', null, null, '2026-12-24 12:51:06.714+00');

insert into addresses (id, tenant, user_id, name, line1, line2, city, region, postal_code, country) overriding system value values
('1', 'default', '1', 'Goods inward', '1 Main Street', null, 'Delft', null, null, 'NL');

insert into todos (id, tenant, user_id, title, description, created_at, completed_at, deleted_at) overriding system value values
('1', 'default', '1', 'open', 'One
and "two"', '2026-12-24 12:51:06.805+00', null, null),
('2', 'default', '1', 'completed', 'One
and "two"', '2026-12-24 12:51:06.881+00', '2026-12-24 12:51:06.937+00', null),
('3', 'default', '1', 'deleted', 'One
and "two"', '2026-12-24 12:51:06.906+00', null, '2026-12-24 12:51:06.97+00');

insert into products (tenant, id, seq, name, description, price, discounted_price, currency, available_stock, reserved_stock, max_stock, active) overriding system value values
('default', 'pot', '2', 'Teapot', null, '2500', null, 'USD', '29', '5', null, 'true'),
('default', 'tea', '1', 'Green tea', null, '1250', '999', 'USD', '80', '10', '500', 'true');

insert into stock_movements (tenant, product_id, id, kind, delta, reserved_delta, reason, order_id, at) overriding system value values
('default', 'tea', '1', 'set', '90', '0', null, null, '2026-12-24 12:51:11.854101+00'),
('default', 'pot', '2', 'import', '40', '0', null, null, '2026-12-24 12:51:11.884214+00'),
('default', 'tea', '3', 'adjust', '10', '0', 'A delivery', null, '2026-12-24 12:51:11.893686+00'),
('default', 'pot', '4', 'reserve', '-1', '1', null, '88ca7285-bbe7-4752-a3bc-c04492e9a368', '2026-12-24 12:51:12.008323+00'),
('default', 'tea', '5', 'reserve', '-2', '2', null, '88ca7285-bbe7-4752-a3bc-c04492e9a368', '2026-12-24 12:51:12.008415+00'),
('default', 'pot', '6', 'release', '1', '-1', null, '88ca7285-bbe7-4752-a3bc-c04492e9a368', '2026-12-24 12:51:12.143324+00'),
('default', 'tea', '7', 'release', '2', '-2', null, '88ca7285-bbe7-4752-a3bc-c04492e9a368', '2026-12-24 12:51:12.143346+00'),
('default', 'pot', '8', 'reserve', '-1', '1', null, '85f19837-a4a1-4ee9-b784-8f86839ca9f0', '2026-12-24 12:51:12.202253+00'),
('default', 'tea', '9', 'reserve', '-2', '2', null, '85f19837-a4a1-4ee9-b784-8f86839ca9f0', '2026-12-24 12:51:12.202277+00'),
('default', 'pot', '10', 'release', '1', '-1', null, '85f19837-a4a1-4ee9-b784-8f86839ca9f0', '2026-12-24 12:51:12.459036+00'),
('default', 'tea', '11', 'release', '2', '-2', null, '85f19837-a4a1-4ee9-b784-8f86839ca9f0', '2026-12-24 12:51:12.459082+00'),
('default', 'pot', '12', 'reserve', '-1', '1', null, '218935ac-2d1d-4448-84bb-3b570841b251', '2026-12-24 12:51:12.526594+00'),
('default', 'tea', '13', 'reserve', '-2', '2', null, '218935ac-2d1d-4448-84bb-3b570841b251', '2026-12-24 12:51:12.526618+00'),
('default', 'pot', '14', 'release', '1', '-1', null, '218935ac-2d1d-4448-84bb-3b570841b251', '2026-12-24 12:51:17.379522+00'),
('default', 'tea', '15', 'release', '2', '-2', null, '218935ac-2d1d-4448-84bb-3b570841b251', '2026-12-24 12:51:17.379561+00'),
('default', 'pot', '16', 'reserve', '-1', '1', null, 'acb961f5-7f59-4592-8956-f603b9ee3c4d', '2026-12-24 12:51:17.488994+00'),
('default', 'tea', '17', 'reserve', '-2', '2', null, 'acb961f5-7f59-4592-8956-f603b9ee3c4d', '2026-12-24 12:51:17.48903+00'),
('default', 'pot', '18', 'ship', '0', '-1', null, 'acb961f5-7f59-4592-8956-f603b9ee3c4d', '2026-12-24 12:51:17.66745+00'),
('default', 'tea', '19', 'ship', '0', '-2', null, 'acb961f5-7f59-4592-8956-f603b9ee3c4d', '2026-12-24 12:51:17.667474+00'),
('default', 'tea', '20', 'return', '1', '0', null, 'acb961f5-7f59-4592-8956-f603b9ee3c4d', '2026-12-24 12:51:17.785192+00'),
('default', 'pot', '21', 'reserve', '-1', '1', null, '3ec86e97-6dc3-4b7d-b166-c1054ae8e5da', '2026-12-24 12:51:17.831954+00'),
('default', 'tea', '22', 'reserve', '-2', '2', null, '3ec86e97-6dc3-4b7d-b166-c1054ae8e5da', '2026-12-24 12:51:17.831978+00'),
('default', 'pot', '23', 'ship', '0', '-1', null, '3ec86e97-6dc3-4b7d-b166-c1054ae8e5da', '2026-12-24 12:51:17.910957+00'),
('default', 'tea', '24', 'ship', '0', '-2', null, '3ec86e97-6dc3-4b7d-b166-c1054ae8e5da', '2026-12-24 12:51:17.91098+00'),
('default', 'pot', '25', 'reserve', '-1', '1', null, '3a90e117-0a82-44cf-99a6-2ef9a7606ef7', '2026-12-24 12:51:18.053381+00'),
('default', 'tea', '26', 'reserve', '-2', '2', null, '3a90e117-0a82-44cf-99a6-2ef9a7606ef7', '2026-12-24 12:51:18.053403+00'),
('default', 'pot', '27', 'ship', '0', '-1', null, '3a90e117-0a82-44cf-99a6-2ef9a7606ef7', '2026-12-24 12:51:18.207131+00'),
('default', 'tea', '28', 'ship', '0', '-2', null, '3a90e117-0a82-44cf-99a6-2ef9a7606ef7', '2026-12-24 12:51:18.207156+00'),
('default', 'tea', '29', 'return', '1', '0', null, '3a90e117-0a82-44cf-99a6-2ef9a7606ef7', '2026-12-24 12:51:18.273827+00'),
('default', 'pot', '30', 'reserve', '-1', '1', null, '44711a0d-8818-469d-9792-533651db0d57', '2026-12-24 12:51:18.407275+00'),
('default', 'tea', '31', 'reserve', '-2', '2', null, '44711a0d-8818-469d-9792-533651db0d57', '2026-12-24 12:51:18.4073+00'),
('default', 'pot', '32', 'ship', '0', '-1', null, '44711a0d-8818-469d-9792-533651db0d57', '2026-12-24 12:51:18.566741+00'),
('default', 'tea', '33', 'ship', '0', '-2', null, '44711a0d-8818-469d-9792-533651db0d57', '2026-12-24 12:51:18.566768+00'),
('default', 'pot', '34', 'reserve', '-1', '1', null, '67ee81b0-15dc-4141-b386-4f57cde495cc', '2026-12-24 12:51:18.701921+00'),
('default', 'tea', '35', 'reserve', '-2', '2', null, '67ee81b0-15dc-4141-b386-4f57cde495cc', '2026-12-24 12:51:18.701945+00'),
('default', 'pot', '36', 'ship', '0', '-1', null, '67ee81b0-15dc-4141-b386-4f57cde495cc', '2026-12-24 12:51:18.849458+00'),
('default', 'tea', '37', 'ship', '0', '-2', null, '67ee81b0-15dc-4141-b386-4f57cde495cc', '2026-12-24 12:51:18.84949+00'),
('default', 'pot', '38', 'reserve', '-1', '1', null, '6b0b7236-b7ad-42df-95df-38ec50181cca', '2026-12-24 12:51:22.996527+00'),
('default', 'tea', '39', 'reserve', '-2', '2', null, '6b0b7236-b7ad-42df-95df-38ec50181cca', '2026-12-24 12:51:22.996576+00'),
('default', 'pot', '40', 'reserve', '-1', '1', null, '49684ab2-dc71-4a0c-8b71-8df74fa40807', '2026-12-24 12:51:23.102769+00'),
('default', 'tea', '41', 'reserve', '-2', '2', null, '49684ab2-dc71-4a0c-8b71-8df74fa40807', '2026-12-24 12:51:23.102804+00'),
('default', 'pot', '42', 'reserve', '-1', '1', null, '42461a97-0b9f-4492-b4be-587e4a060f1b', '2026-12-24 12:51:23.266857+00'),
('default', 'tea', '43', 'reserve', '-2', '2', null, '42461a97-0b9f-4492-b4be-587e4a060f1b', '2026-12-24 12:51:23.266882+00'),
('default', 'pot', '44', 'reserve', '-1', '1', null, '6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '2026-12-24 12:51:23.345976+00'),
('default', 'tea', '45', 'reserve', '-2', '2', null, '6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '2026-12-24 12:51:23.346132+00'),
('default', 'pot', '46', 'ship', '0', '-1', null, '6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '2026-12-24 12:51:23.520959+00'),
('default', 'tea', '47', 'ship', '0', '-2', null, '6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '2026-12-24 12:51:23.520986+00'),
('default', 'pot', '48', 'reserve', '-1', '1', null, '41f525cf-2d3c-418c-8b74-733944f33726', '2026-12-24 12:51:23.591559+00'),
('default', 'tea', '49', 'reserve', '-2', '2', null, '41f525cf-2d3c-418c-8b74-733944f33726', '2026-12-24 12:51:23.591585+00'),
('default', 'pot', '50', 'reserve', '-1', '1', null, '5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', '2026-12-24 12:51:28.652255+00'),
('default', 'tea', '51', 'reserve', '-2', '2', null, '5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', '2026-12-24 12:51:28.652282+00');

insert into orders (id, seq, tenant, user_id, workflow_id, status, needs_attention, document, reference) overriding system value values
('e7c6a39e-c35b-4057-847e-59a425d445ba', '1', 'default', '1', 'order/default/e7c6a39e-c35b-4057-847e-59a425d445ba', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:11.906Z","requestId":"e7e4d213-71c1-4f8c-9457-2aeceef25120","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"Insufficient stock","failedItems":[{"productId":"tea","requested":1000,"available":100,"reason":"Insufficient stock"}],"lines":[{"productId":"tea","name":"Green tea","quantity":1000,"unitPrice":1250,"discount":251000,"tax":199800,"total":1198800,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":1252500,"discount":251000,"tax":200300,"shipping":0,"total":1201800},"stock":"none","payment":{"method":"COD","stage":"unpaid","closed":true,"amount":0,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:11.906Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:11.948Z","status":"Cancelled","by":"system","reason":"Insufficient stock"}],"timeline":[{"at":"2026-12-24T12:51:11.906Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:11.948Z","kind":"status","text":"Cancelled: Insufficient stock"}]}', null),
('5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', '15', 'default', '1', 'order/default/5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', 'Confirming', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:28.592Z","requestId":"3896179c-d3d5-458e-a788-af94f0992609","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"authorized","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116688687,"reference":"5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb","url":"http://sagather.example/pay/tYip-r-GJD_A60UWT-fsqi-4y90VV2IJ"},"shipment":{"state":"requested","remote":true,"unanswered":1,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:28.592Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:28.690Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:28.733Z","status":"Confirming","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:51:28.592Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:28.652Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:28.690Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:28.690Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:28.733Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:28.733Z","kind":"status","text":"Confirming"}]}', null),
('88ca7285-bbe7-4752-a3bc-c04492e9a368', '2', 'default', '1', 'order/default/88ca7285-bbe7-4752-a3bc-c04492e9a368', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:11.963Z","requestId":"a9e457ab-d348-485e-9bac-881d3d175036","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"The payment was declined.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"unpaid","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798116672030,"reference":"88ca7285-bbe7-4752-a3bc-c04492e9a368","url":"http://sagather.example/pay/oHNzoGXw6wbh2CemWzq5re6mzF_5ucnF"},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:11.963Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:12.034Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:12.093Z","status":"Cancelling","by":"system","reason":"The payment was declined."},{"at":"2026-12-24T12:51:12.158Z","status":"Cancelled","by":"system","reason":"The payment was declined."}],"timeline":[{"at":"2026-12-24T12:51:11.963Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:12.008Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:12.034Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:12.034Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:12.093Z","kind":"status","text":"Cancelling: The payment was declined."},{"at":"2026-12-24T12:51:12.115Z","kind":"undo","text":"Checkout closed"},{"at":"2026-12-24T12:51:12.143Z","kind":"undo","text":"Stock released"},{"at":"2026-12-24T12:51:12.158Z","kind":"status","text":"Cancelled"}]}', null),
('85f19837-a4a1-4ee9-b784-8f86839ca9f0', '3', 'default', '1', 'order/default/85f19837-a4a1-4ee9-b784-8f86839ca9f0', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:12.168Z","requestId":"02a99b96-d790-43f4-af96-b6b860a5b7f6","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"Ordered twice","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798116672223,"reference":"85f19837-a4a1-4ee9-b784-8f86839ca9f0","url":"http://sagather.example/pay/IoaYwXCfdHucZPsQZ3lz_AU998UFtZ_g"},"shipment":{"state":"cancelled","remote":true,"unanswered":0,"trackingNumber":"TRACK-85f19837-a4a1-4ee9-b784-8f86839ca9f0"},"refunds":[{"items":[],"value":15398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":0,"running":false,"createdAt":"2026-12-24T12:51:12.434Z","id":"3c45b2da-b45c-4879-a24b-10876840c4c4","kind":"cancellation","amount":15398}],"attention":[],"history":[{"at":"2026-12-24T12:51:12.168Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:12.226Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:12.264Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:12.318Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:12.370Z","status":"Cancelling","by":"admin","reason":"Ordered twice"},{"at":"2026-12-24T12:51:12.475Z","status":"Cancelled","by":"system","reason":"Ordered twice"}],"timeline":[{"at":"2026-12-24T12:51:12.168Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:12.202Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:12.226Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:12.226Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:12.264Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:12.264Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:12.293Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:12.318Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:12.318Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:12.370Z","kind":"status","text":"Cancelling: Ordered twice"},{"at":"2026-12-24T12:51:12.409Z","kind":"undo","text":"Shipment cancelled"},{"at":"2026-12-24T12:51:12.436Z","kind":"undo","text":"Refund succeeded"},{"at":"2026-12-24T12:51:12.459Z","kind":"undo","text":"Stock released"},{"at":"2026-12-24T12:51:12.475Z","kind":"status","text":"Cancelled"}]}', null),
('6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', '13', 'default', '1', 'order/default/6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', 'Shipped', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:23.310Z","requestId":"993d3a28-0392-4395-9b2f-2e41b2a8674a","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116683380,"reference":"6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0","url":"http://sagather.example/pay/s3yHrjj_NugrYEk7_AlkEUvnLR2BIURP"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0"},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:23.310Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:23.383Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:23.418Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:23.475Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:23.521Z","status":"Shipped","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:51:23.310Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:23.346Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:23.383Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:23.383Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:23.418Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:23.418Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:23.447Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:23.475Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:23.475Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:23.521Z","kind":"status","text":"Shipped"}]}', null),
('41f525cf-2d3c-418c-8b74-733944f33726', '14', 'default', '1', 'order/default/41f525cf-2d3c-418c-8b74-733944f33726', 'Cancelling', 'true', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:23.549Z","requestId":"b1716a93-c509-4c67-9db4-d9a5dd043c4c","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"On request.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116683613,"reference":"41f525cf-2d3c-418c-8b74-733944f33726","url":"http://sagather.example/pay/Kw4WFrtRNrrvJaV6KU7RLdfHQaYNMiz3"},"shipment":{"state":"cancelling","remote":true,"unanswered":0,"trackingNumber":"TRACK-41f525cf-2d3c-418c-8b74-733944f33726","lastError":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}"},"refunds":[],"attention":[{"subject":"41f525cf-2d3c-418c-8b74-733944f33726","step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-24T12:51:28.366Z"}],"history":[{"at":"2026-12-24T12:51:23.549Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:23.616Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:23.665Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:23.720Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:23.760Z","status":"Cancelling","by":"admin","reason":"On request."}],"timeline":[{"at":"2026-12-24T12:51:23.549Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:23.591Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:23.616Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:23.616Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:23.665Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:23.665Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:23.695Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:23.720Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:23.720Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:23.760Z","kind":"status","text":"Cancelling: On request."}]}', null),
('218935ac-2d1d-4448-84bb-3b570841b251', '4', 'default', '1', 'order/default/218935ac-2d1d-4448-84bb-3b570841b251', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:12.483Z","requestId":"c578dfc4-5265-4ab3-ac52-7a5bf073b379","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"On request.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798116672553,"reference":"218935ac-2d1d-4448-84bb-3b570841b251","url":"http://sagather.example/pay/5MYqF19B2_wsEaApdGz_GM35NV0TRTPr"},"shipment":{"state":"cancelled","remote":true,"unanswered":0,"trackingNumber":"TRACK-218935ac-2d1d-4448-84bb-3b570841b251","lastError":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}"},"refunds":[{"items":[],"value":15398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":0,"running":false,"createdAt":"2026-12-24T12:51:17.398Z","id":"0c38c131-1bed-410b-b0ba-20de6de7c069","kind":"cancellation","amount":15398}],"attention":[],"history":[{"at":"2026-12-24T12:51:12.483Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:12.556Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:12.597Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:12.649Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:12.684Z","status":"Cancelling","by":"admin","reason":"On request."},{"at":"2026-12-24T12:51:17.339Z","status":"Cancelling","by":"admin","reason":"resolve \"cancel shipment\": Cancelled by phone"},{"at":"2026-12-24T12:51:17.426Z","status":"Cancelled","by":"system","reason":"On request."}],"timeline":[{"at":"2026-12-24T12:51:12.483Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:12.526Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:12.556Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:12.556Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:12.597Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:12.597Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:12.626Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:12.649Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:12.649Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:12.684Z","kind":"status","text":"Cancelling: On request."},{"at":"2026-12-24T12:51:17.339Z","kind":"status","text":"Cancelling: resolve \"cancel shipment\": Cancelled by phone"},{"at":"2026-12-24T12:51:17.380Z","kind":"undo","text":"Stock released"},{"at":"2026-12-24T12:51:17.401Z","kind":"undo","text":"Refund succeeded"},{"at":"2026-12-24T12:51:17.426Z","kind":"status","text":"Cancelled"}]}', null),
('3ec86e97-6dc3-4b7d-b166-c1054ae8e5da', '6', 'default', '1', 'order/default/3ec86e97-6dc3-4b7d-b166-c1054ae8e5da', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:17.799Z","requestId":"ecc5db9e-9f9d-4bd2-a6e6-00478df5a261","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":2},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":1}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"COD","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":2},{"productId":"pot","quantity":1}],"value":5398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:51:17.977Z","id":"8749ae1e-10bd-4fe3-82b1-b39b7d8e6e54","kind":"return","shipping":false,"amount":5398}],"attention":[],"history":[{"at":"2026-12-24T12:51:17.799Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:17.832Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:17.880Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:17.911Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:51:17.947Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:51:17.799Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:17.832Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:17.832Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:17.880Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:17.880Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:17.911Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:51:17.947Z","kind":"step","text":"Cash collected"},{"at":"2026-12-24T12:51:17.947Z","kind":"status","text":"Delivered"},{"at":"2026-12-24T12:51:18.008Z","kind":"step","text":"Refund succeeded"}]}', null),
('acb961f5-7f59-4592-8956-f603b9ee3c4d', '5', 'default', '1', 'order/default/acb961f5-7f59-4592-8956-f603b9ee3c4d', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:17.442Z","requestId":"505670b7-c649-4929-8f9e-bbcbd28e46a5","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116677516,"reference":"acb961f5-7f59-4592-8956-f603b9ee3c4d","url":"http://sagather.example/pay/6Wd8dgPp9n9nVBzxvNHN5Uw4nA9xQbs3"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":1}],"value":1199,"state":"succeeded","attempt":1,"restock":"done","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:51:17.742Z","id":"bd5d2c3d-6dcd-4ca8-bbad-fd7e07b4e835","kind":"return","shipping":false,"amount":1199}],"attention":[],"history":[{"at":"2026-12-24T12:51:17.442Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:17.520Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:17.576Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:17.632Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:17.667Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:51:17.707Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:51:17.442Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:17.489Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:17.520Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:17.520Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:17.576Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:17.576Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:17.607Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:17.632Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:17.632Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:17.667Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:51:17.707Z","kind":"status","text":"Delivered"},{"at":"2026-12-24T12:51:17.785Z","kind":"step","text":"Return restocked"},{"at":"2026-12-24T12:51:17.788Z","kind":"step","text":"Refund succeeded"}]}', null),
('49684ab2-dc71-4a0c-8b71-8df74fa40807', '11', 'default', '1', 'order/default/49684ab2-dc71-4a0c-8b71-8df74fa40807', 'Confirmed', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":{"id":"edc2f9ec-1ac9-4f05-b0b8-46d5a3b88cc5","revision":1,"address":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Leiden","region":null,"postalCode":null,"country":"NL"},"status":"Applied","reason":null},"createdAt":"2026-12-24T12:51:23.063Z","requestId":"35c97675-4859-4532-8602-debde97235f8","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Leiden","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-49684ab2-dc71-4a0c-8b71-8df74fa40807"},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:23.063Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:23.102Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:23.132Z","status":"Confirmed","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:51:23.063Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:23.102Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:23.102Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:23.132Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:23.132Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:23.198Z","kind":"step","text":"Shipping address changed"}]}', null),
('3a90e117-0a82-44cf-99a6-2ef9a7606ef7', '7', 'default', '1', 'order/default/3a90e117-0a82-44cf-99a6-2ef9a7606ef7', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[{"id":"12280c15-4468-41ae-8c80-5c984b78a7db","items":[{"productId":"tea","quantity":1}],"shipping":false,"rejected":false,"reason":null,"createdAt":"2026-12-24T12:51:18.315Z"}],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:18.018Z","requestId":"df4c0673-56d9-4b64-8e14-783de23eab7c","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116678078,"reference":"3a90e117-0a82-44cf-99a6-2ef9a7606ef7","url":"http://sagather.example/pay/sHoCa2cWszCEeOwJgUlE5XL8XyLkJdgz"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":1}],"value":1199,"state":"succeeded","attempt":1,"restock":"done","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:51:18.273Z","id":"fdfb2d16-963d-45cd-baa4-7a11cd1491f4","kind":"return","shipping":false,"amount":1199,"received":true},{"items":[],"value":150,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:51:18.322Z","id":"8d1cb6bb-160d-4709-a650-cd26da445324","kind":"amount","amount":150,"reason":"Late"}],"attention":[],"history":[{"at":"2026-12-24T12:51:18.018Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:18.081Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:18.119Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:18.170Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:18.207Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:51:18.243Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:51:18.018Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:18.053Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:18.081Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:18.081Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:18.119Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:18.119Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:18.147Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:18.170Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:18.170Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:18.207Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:51:18.243Z","kind":"status","text":"Delivered"},{"at":"2026-12-24T12:51:18.267Z","kind":"step","text":"Return requested"},{"at":"2026-12-24T12:51:18.273Z","kind":"step","text":"Return received"},{"at":"2026-12-24T12:51:18.273Z","kind":"step","text":"Return restocked"},{"at":"2026-12-24T12:51:18.306Z","kind":"step","text":"Refund succeeded"},{"at":"2026-12-24T12:51:18.315Z","kind":"step","text":"Return requested"},{"at":"2026-12-24T12:51:18.362Z","kind":"step","text":"Refund succeeded"}]}', null),
('44711a0d-8818-469d-9792-533651db0d57', '8', 'default', '1', 'order/default/44711a0d-8818-469d-9792-533651db0d57', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:18.372Z","requestId":"2fb1ae44-08c4-49e7-bae2-d4a5336ff112","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"The parcel was not delivered.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798116678428,"reference":"44711a0d-8818-469d-9792-533651db0d57","url":"http://sagather.example/pay/53YcXN8Sb8Ftx07ROD64PDW-OUjloo36"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-44711a0d-8818-469d-9792-533651db0d57"},"refunds":[{"items":[],"value":15398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:51:18.607Z","id":"fae0d606-e58c-4103-8cee-33acb37c7bec","kind":"undelivered","amount":15398}],"attention":[],"history":[{"at":"2026-12-24T12:51:18.372Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:18.431Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:18.473Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:18.526Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:18.566Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:51:18.607Z","status":"Cancelled","by":"admin","reason":"The parcel was not delivered."}],"timeline":[{"at":"2026-12-24T12:51:18.372Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:18.407Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:18.431Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:18.431Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:18.473Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:18.473Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:18.504Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:18.526Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:18.526Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:18.566Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:51:18.607Z","kind":"status","text":"Cancelled: The parcel was not delivered."},{"at":"2026-12-24T12:51:18.651Z","kind":"step","text":"Refund succeeded"}]}', null),
('6b0b7236-b7ad-42df-95df-38ec50181cca', '10', 'default', '1', 'order/default/6b0b7236-b7ad-42df-95df-38ec50181cca', 'AwaitingPayment', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:22.956Z","requestId":"5b593bdc-ab1f-4647-b0a5-d635c4f13c0d","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116683035,"reference":"6b0b7236-b7ad-42df-95df-38ec50181cca","url":"http://sagather.example/pay/8wc59z7nzxXH2lSX0RiCtd-nJ4KQ9nLY"},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:22.956Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:23.041Z","status":"AwaitingPayment","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:51:22.956Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:22.996Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:23.041Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:23.041Z","kind":"status","text":"AwaitingPayment"}]}', null),
('81e5a0dc-6329-49f1-b55d-93770cada16b', '16', 'default', '1', 'order/default/81e5a0dc-6329-49f1-b55d-93770cada16b', 'Pending', 'false', '{"reference":"WEB-1","metadata":{"gift":true},"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:32.814Z","requestId":"74691748-6373-4401-b4a4-e516f3072541","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":300,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"none","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":0,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:32.814Z","status":"Pending","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:51:32.814Z","kind":"status","text":"Pending"}]}', 'WEB-1'),
('42461a97-0b9f-4492-b4be-587e4a060f1b', '12', 'default', '1', 'order/default/42461a97-0b9f-4492-b4be-587e4a060f1b', 'Confirmed', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":{"id":"eec54930-d003-4a52-a65c-9cb9bdf74b00","revision":1,"address":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Gouda","region":null,"postalCode":null,"country":"NL"},"status":"Pending","reason":null},"createdAt":"2026-12-24T12:51:23.208Z","requestId":"6c46de82-481a-4306-806f-cb13d5c7749e","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-42461a97-0b9f-4492-b4be-587e4a060f1b"},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:51:23.208Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:23.267Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:23.294Z","status":"Confirmed","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:51:23.208Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:23.267Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:23.267Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:23.294Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:23.294Z","kind":"status","text":"Confirmed"}]}', null),
('67ee81b0-15dc-4141-b386-4f57cde495cc', '9', 'default', '1', 'order/default/67ee81b0-15dc-4141-b386-4f57cde495cc', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:51:18.664Z","requestId":"d9af84ca-850e-45c3-9e8a-e194ec966bee","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798116678724,"reference":"67ee81b0-15dc-4141-b386-4f57cde495cc","url":"http://sagather.example/pay/jbCWNgK0p7QFC10X-HkSLs-0PJQqWQFW"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":1}],"value":1199,"state":"pending","attempt":1,"restock":"pending","notices":0,"noticesSeen":0,"runs":1,"running":true,"createdAt":"2026-12-24T12:51:32.865Z","id":"0e11634b-f2a5-4ba9-867d-274df692e0d7","kind":"return","shipping":false,"amount":1199}],"attention":[],"history":[{"at":"2026-12-24T12:51:18.664Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:51:18.728Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:51:18.762Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:51:18.815Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:51:18.849Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:51:18.888Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:51:18.664Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:51:18.702Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:51:18.728Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:51:18.728Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:51:18.762Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:51:18.762Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:51:18.789Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:51:18.815Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:51:18.815Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:51:18.849Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:51:18.888Z","kind":"status","text":"Delivered"}]}', null);

insert into sandbox_checkouts (order_id, tenant, token, state) overriding system value values
('88ca7285-bbe7-4752-a3bc-c04492e9a368', 'default', 'oHNzoGXw6wbh2CemWzq5re6mzF_5ucnF', 'declined'),
('85f19837-a4a1-4ee9-b784-8f86839ca9f0', 'default', 'IoaYwXCfdHucZPsQZ3lz_AU998UFtZ_g', 'captured'),
('218935ac-2d1d-4448-84bb-3b570841b251', 'default', '5MYqF19B2_wsEaApdGz_GM35NV0TRTPr', 'captured'),
('acb961f5-7f59-4592-8956-f603b9ee3c4d', 'default', '6Wd8dgPp9n9nVBzxvNHN5Uw4nA9xQbs3', 'captured'),
('3a90e117-0a82-44cf-99a6-2ef9a7606ef7', 'default', 'sHoCa2cWszCEeOwJgUlE5XL8XyLkJdgz', 'captured'),
('44711a0d-8818-469d-9792-533651db0d57', 'default', '53YcXN8Sb8Ftx07ROD64PDW-OUjloo36', 'captured'),
('67ee81b0-15dc-4141-b386-4f57cde495cc', 'default', 'jbCWNgK0p7QFC10X-HkSLs-0PJQqWQFW', 'captured'),
('6e33f1ef-7d09-447a-b6ab-2d1f8f121dc0', 'default', 's3yHrjj_NugrYEk7_AlkEUvnLR2BIURP', 'captured'),
('41f525cf-2d3c-418c-8b74-733944f33726', 'default', 'Kw4WFrtRNrrvJaV6KU7RLdfHQaYNMiz3', 'captured'),
('6b0b7236-b7ad-42df-95df-38ec50181cca', 'default', '8wc59z7nzxXH2lSX0RiCtd-nJ4KQ9nLY', 'open'),
('5ef5a6fa-2c9e-423d-b314-d8dd6a1118eb', 'default', 'tYip-r-GJD_A60UWT-fsqi-4y90VV2IJ', 'authorized');

insert into subscriptions (id, seq, tenant, name, topic, patterns, match_headers, ttl_ms, prefetch, lease_ms, max_deliveries, webhook_url, disabled, declared_at, deleted_at, last_error, failed_tries) overriding system value values
('26bd3e09-452e-4186-bf7e-5ebbfc4a9bf2', '1', 'default', 'kitchen', 'shop', '{order.#}', '{}', null, '10', '43200000', '20', null, 'false', '2026-12-24 12:51:08.745248+00', null, null, '0'),
('09c1f144-0977-41e2-9da4-aa4468c7a1ad', '2', 'default', null, 'shop', '{#}', '{"urgent":true}', null, '10', '30000', '20', null, 'false', '2026-12-24 12:51:08.76076+00', '2026-12-24 12:51:08.84382+00', null, '0'),
('428dd1b3-abd6-4c1b-93df-a4ce9fb84a4c', '3', 'default', 'hook', 'hooks', '{#}', '{}', null, '10', '30000', '20', '{{receiver}}', 'false', '2026-12-24 12:51:08.848222+00', null, null, '0'),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '4', 'default', 'events', 'system', '{order.attention,gather.*}', '{}', null, '10', '30000', '20', null, 'false', '2026-12-24 12:51:08.937851+00', null, null, '0'),
('67aa9498-483a-4422-afc4-e0206ea80816', '5', 'default', 'callback-9625086353dfcf9019f13ea3', '', '{#}', '{}', null, '10', '30000', '20', '{{receiver}}', 'false', '2026-12-24 12:51:08.96872+00', null, null, '0');

insert into messages (subscription_id, seq, id, tenant, routing_key, headers, body, bytes, published_at, expires_at, state, delivery_count, consumer, lease, held_until, dead_reason, dead_at, last_error) overriding system value values
('09c1f144-0977-41e2-9da4-aa4468c7a1ad', '1', '8773ce28-340b-43f4-b431-fdcfc84682a7', 'default', 'order.food', '{"urgent":true}', '"rejected"', '25', '2026-12-24 12:51:08.774072+00', null, 'ready', '0', null, null, null, null, null, null),
('26bd3e09-452e-4186-bf7e-5ebbfc4a9bf2', '2', '8773ce28-340b-43f4-b431-fdcfc84682a7', 'default', 'order.food', '{"urgent":true}', '"rejected"', '25', '2026-12-24 12:51:08.774072+00', null, 'dead', '1', null, 'c896f8637228430a', '2026-12-24 12:51:08.798307+00', 'rejected', '2026-12-24 12:51:08.798307+00', null),
('09c1f144-0977-41e2-9da4-aa4468c7a1ad', '3', 'ceec2a53-c86c-41d5-bff9-5550da03a090', 'default', 'order.food', '{"urgent":true}', '"delayed"', '24', '2026-12-24 12:51:08.805534+00', null, 'ready', '0', null, null, null, null, null, null),
('26bd3e09-452e-4186-bf7e-5ebbfc4a9bf2', '4', 'ceec2a53-c86c-41d5-bff9-5550da03a090', 'default', 'order.food', '{"urgent":true}', '"delayed"', '24', '2026-12-24 12:51:08.805534+00', null, 'held', '1', null, 'bb4ccb6d5aabcf94', '2026-12-25 12:51:08.81413+00', null, null, null),
('09c1f144-0977-41e2-9da4-aa4468c7a1ad', '5', 'bedea04d-6deb-4ced-a3b2-d36ff3c3e3b7', 'default', 'order.food', '{"urgent":true}', '"leased"', '23', '2026-12-24 12:51:08.822921+00', null, 'ready', '0', null, null, null, null, null, null),
('26bd3e09-452e-4186-bf7e-5ebbfc4a9bf2', '6', 'bedea04d-6deb-4ced-a3b2-d36ff3c3e3b7', 'default', 'order.food', '{"urgent":true}', '"leased"', '23', '2026-12-24 12:51:08.822921+00', null, 'held', '1', 'cook', '872f8c9f7aad92e1', '2026-12-25 00:51:08.826251+00', null, null, null),
('26bd3e09-452e-4186-bf7e-5ebbfc4a9bf2', '7', '46beba65-0e6b-47eb-b725-bc39755cca00', 'default', 'order.food', '{}', '{"dish":"soup"}', '17', '2026-12-24 12:51:08.837843+00', '2026-12-25 12:51:08.837843+00', 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '9', '4e7de519-c1a9-401c-a12f-0cd5612e5054', 'default', 'gather.completed', '{}', '{"id":"completed","generation":1,"status":"Completed","context":{"report":"completed"},"total":2,"gathered":2,"failed":0,"pending":0}', '135', '2026-12-24 12:51:08.96872+00', null, 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '11', '5975e8b8-809b-49e3-8e4e-131902b26dd5', 'default', 'gather.completed', '{}', '{"id":"completing","generation":1,"status":"Completed","context":{"report":"completing"},"total":2,"gathered":2,"failed":0,"pending":0}', '137', '2026-12-24 12:51:09.010156+00', null, 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '12', '94d91007-672d-409b-80e1-e77f2607cc9c', 'default', 'gather.failed', '{}', '{"id":"failed","generation":1,"status":"Failed","context":{"report":"failed"},"total":2,"gathered":1,"failed":1,"pending":0}', '126', '2026-12-24 12:51:09.049657+00', null, 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '13', '2a41809e-7a8b-491f-86d3-23c4030c9673', 'default', 'gather.aborted', '{}', '{"id":"aborted","generation":1,"status":"Aborted","context":{"report":"aborted"},"total":2,"gathered":1,"failed":0,"pending":1}', '129', '2026-12-24 12:51:09.07136+00', null, 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '14', '14af3d05-550e-4cb8-a1f2-231e983d6887', 'default', 'gather.timed_out', '{}', '{"id":"late","generation":1,"status":"TimedOut","context":{"report":"late"},"total":2,"gathered":1,"failed":0,"pending":1}', '124', '2026-12-24 12:51:11.122839+00', null, 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '15', 'e8e3f7dc-55c2-4d4e-aac1-9ea9884959ad', 'default', 'order.attention', '{"paymentMethod":"Card"}', '{"orderId":"218935ac-2d1d-4448-84bb-3b570841b251","orderNumber":"ORD-000004","userId":1,"correlationId":"c578dfc4-5265-4ab3-ac52-7a5bf073b379","status":"Cancelling","customerName":"Exämple O''Shopper","customerEmail":"shopper@example.org","customerPhone":null,"total":"153.98","currency":"USD","items":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":"12.50","total":"23.98"},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":"25.00","total":"30.00"}],"trackingNumber":"TRACK-218935ac-2d1d-4448-84bb-3b570841b251","reason":"On request.","provider":"sandbox","reference":null,"metadata":null,"failedItems":[],"attention":{"step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-24T12:51:17.278Z"}}', '824', '2026-12-24 12:51:17.277323+00', null, 'ready', '0', null, null, null, null, null, null),
('32c0f7a0-3993-46e6-ab2d-4eba63598715', '16', 'd4ec541b-fcea-4779-8bce-0b75146ced2f', 'default', 'order.attention', '{"paymentMethod":"Card"}', '{"orderId":"41f525cf-2d3c-418c-8b74-733944f33726","orderNumber":"ORD-000014","userId":1,"correlationId":"b1716a93-c509-4c67-9db4-d9a5dd043c4c","status":"Cancelling","customerName":"Exämple O''Shopper","customerEmail":"shopper@example.org","customerPhone":null,"total":"153.98","currency":"USD","items":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":"12.50","total":"23.98"},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":"25.00","total":"30.00"}],"trackingNumber":"TRACK-41f525cf-2d3c-418c-8b74-733944f33726","reason":"On request.","provider":"sandbox","reference":null,"metadata":null,"failedItems":[],"attention":{"step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-24T12:51:28.366Z"}}', '824', '2026-12-24 12:51:28.365926+00', null, 'ready', '0', null, null, null, null, null, null),
('428dd1b3-abd6-4c1b-93df-a4ce9fb84a4c', '17', '3d134abc-065f-4619-af7c-098e7749b2b5', 'default', 'order.food', '{}', '"waiting"', '11', '2026-12-24 12:51:32.73082+00', null, 'ready', '0', null, null, null, null, null, null);

insert into webhook_secrets (id, tenant, secret, retired_at) overriding system value values
('1', 'default', 'whsec_5noOAEZcQfoD7V9G+seg5ErsbFjTVv/c08CazGtHPsQ=', '2026-12-24 12:51:08.933107+00'),
('2', 'default', 'whsec_zBIsGBCLOHBFDNLXfLWcwMQSypXbxsXc8ouOVx3INvw=', null);

insert into gathers (tenant, name, id, seq, generation, part_set, terms, status, total, gathered, failed, workflow_id, created_at, deadline_at, ended_at, completion_token, completion_expires_at, completion_done) overriding system value values
('default', 'late', 'e37027d3-3673-45a5-86e4-a763de5f9680', '5', '1', '5', '{"context":{"report":"late"},"deadlineSeconds":2,"toleratedFailures":0,"callbackUrl":null}', 'TimedOut', '2', '1', '0', 'gather/default/late/1/e37027d3', '2026-12-24 12:51:09.077877+00', '2026-12-24 12:51:11.082+00', '2026-12-24 12:51:11.123+00', null, null, 'false'),
('default', 'completed', '1b1b533d-c164-48dc-850b-c4965975b8d6', '1', '1', '1', '{"context":{"report":"completed"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":"{{receiver}}"}', 'Completed', '2', '2', '0', null, '2026-12-24 12:51:08.943792+00', null, '2026-12-24 12:51:08.973+00', 'IsrAKqeI4ddtggtJlp9Q7Q', '2026-12-24 12:51:38.979746+00', 'true'),
('default', 'closed', '9537bfde-395d-410f-b8d2-5ccca3d974f0', '6', '1', '6', '{"context":{"report":"closed"},"deadlineSeconds":86400,"toleratedFailures":0,"callbackUrl":null}', 'Closed', '2', '1', '0', 'gather/default/closed/1/9537bfde', '2026-12-24 12:51:20.394051+00', '2026-12-25 12:51:20.395+00', null, null, null, 'false'),
('default', 'completing', '6275da1f-e519-46dd-b343-625e82c78a89', '2', '1', '2', '{"context":{"report":"completing"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Completed', '2', '2', '0', null, '2026-12-24 12:51:08.990257+00', null, '2026-12-24 12:51:09.011+00', 'hCZKnrlICZL3qHEx4UzF2g', '2026-12-24 12:51:39.014411+00', 'false'),
('default', 'failed', 'a026445a-ba6d-4e89-90a3-4325fcc43b1a', '3', '1', '3', '{"context":{"report":"failed"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Failed', '2', '1', '1', null, '2026-12-24 12:51:09.017286+00', null, '2026-12-24 12:51:09.052+00', null, null, 'false'),
('default', 'aborted', '680d9889-ddb9-4403-be6a-f58d0b222037', '4', '1', '4', '{"context":{"report":"aborted"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Aborted', '2', '1', '0', null, '2026-12-24 12:51:09.05786+00', null, '2026-12-24 12:51:09.071+00', null, null, 'false'),
('default', 'restarted', 'e9c7aa6f-5624-407e-9cc7-f05718fb9bb3', '7', '2', '9', '{"context":null,"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Open', '0', '0', '0', null, '2026-12-24 12:51:20.444148+00', null, null, null, null, 'false'),
('default', 'open', '5c33724d-f4d8-4f7e-92f3-9e6a04ea5b8e', '9', '1', '10', '{"context":{"report":"open"},"deadlineSeconds":86400,"toleratedFailures":0,"callbackUrl":null}', 'Open', '2', '1', '0', 'gather/default/open/1/5c33724d', '2026-12-24 12:51:32.75146+00', '2026-12-25 12:51:32.752+00', null, null, null, 'false');

insert into gather_parts (part_set, id, "position", tenant) overriding system value values
('1', 'a', '2', 'default'),
('1', 'b', '3', 'default'),
('2', 'a', '10002', 'default'),
('2', 'b', '10003', 'default'),
('3', 'a', '20002', 'default'),
('3', 'b', '20003', 'default'),
('4', 'a', '30002', 'default'),
('4', 'b', '30003', 'default'),
('5', 'a', '40002', 'default'),
('5', 'b', '40003', 'default'),
('6', 'a', '50002', 'default'),
('6', 'b', '50003', 'default'),
('7', 'a', '60002', 'default'),
('7', 'b', '60003', 'default'),
('10', 'a', '70002', 'default'),
('10', 'b', '70003', 'default');

insert into gather_outcomes (part_set, "position", tenant, result, error) overriding system value values
('1', '2', 'default', '{"pages":3}', null),
('1', '3', 'default', null, null),
('2', '10002', 'default', '{"pages":3}', null),
('2', '10003', 'default', '1', null),
('3', '20002', 'default', '{"pages":3}', null),
('3', '20003', 'default', null, 'Out of paper'),
('4', '30002', 'default', '{"pages":3}', null),
('5', '40002', 'default', '{"pages":3}', null),
('6', '50002', 'default', '{"pages":3}', null),
('7', '60002', 'default', '{"pages":3}', null),
('10', '70002', 'default', '{"pages":3}', null);

insert into dropped_part_sets (part_set, tenant) overriding system value values
('7', 'default');

insert into batches (id, seq, tenant, services, fresh, status, total, done, failed, progress, runs, workflow_id, request_id, created_at, completed_at, in_blocks, reuse, pace, sources, hits) overriding system value values
('c4e4656e-90bf-4b9f-b4a2-78cc22f924ba', '2', 'default', '{0,2,3,100}', 'false', 'Completed', '4', '4', '1', '{"0":{"done":4,"failed":0},"2":{"done":4,"failed":1},"3":{"done":4,"failed":0},"100":{"done":4,"failed":0}}', '1', 'batch/default/c4e4656e-90bf-4b9f-b4a2-78cc22f924ba', '20406c79-07fd-4c25-8946-754f37cf3a33', '2026-12-24 12:51:08.130776+00', '2026-12-24 12:51:08.485+00', 'true', 'network', '{"0":[{"at":1798116668299,"done":3}],"2":[{"at":1798116668485,"done":4}],"3":[{"at":1798116668459,"done":4}],"100":[{"at":1798116668336,"done":4}]}', '[{"name":"Own","value":100,"queue":"sources","asks":"target","cached":true,"cachePrefix":"bbe991c3 ","atOnce":64,"chunkSize":2500,"description":"An own source, with score","fields":["found","score"],"otherFields":["note"]}]', '5'),
('84302b32-974f-4d0a-afe4-e303768dddf1', '3', 'default', '{0,2}', 'false', 'Cancelled', '1', '0', '0', '{"0":{"done":1,"failed":0}}', '1', 'batch/default/84302b32-974f-4d0a-afe4-e303768dddf1', 'c1764087-4e7f-4ccd-8631-ca4bf87bd5c7', '2026-12-24 12:51:08.550013+00', '2026-12-24 12:51:08.724+00', 'true', null, '{"0":[{"at":1798116668685,"done":1}]}', null, '1'),
('a9287277-ba59-4977-8275-9b921bc1fa4a', '4', 'default', '{0,2}', 'false', 'Processing', '1', '0', '0', '{"0":{"done":1,"failed":0}}', '1', 'batch/default/a9287277-ba59-4977-8275-9b921bc1fa4a', '16c027d7-38fb-42f7-9cd9-0530a19eec84', '2026-12-24 12:51:28.468289+00', null, 'true', null, '{"0":[{"at":1798116688602,"done":1}]}', null, '1'),
('7c649f6a-3f3d-4e87-b8ba-20035213f10e', '5', 'default', '{0}', 'false', 'Pending', '2', '0', '0', '{}', '1', 'batch/default/7c649f6a-3f3d-4e87-b8ba-20035213f10e', 'f365721a-557a-40dd-9410-58ef9d6b1a07', '2026-12-24 12:51:32.68491+00', null, 'true', null, '{}', null, '2');

insert into batch_rejections (batch, tenant, report) overriding system value values
('2', 'default', '{"rejectedCount":1,"rejected":[{"line":7,"input":"not a target","reason":"\"not a target\" holds white space. Give one address or domain name."}],"readAs":{"format":"list","column":null,"encoding":"utf-8"}}'),
('3', 'default', '{"rejectedCount":0,"rejected":[],"readAs":{"format":"json","column":null,"encoding":"utf-8"}}'),
('4', 'default', '{"rejectedCount":0,"rejected":[],"readAs":{"format":"json","column":null,"encoding":"utf-8"}}'),
('5', 'default', '{"rejectedCount":0,"rejected":[],"readAs":{"format":"json","column":null,"encoding":"utf-8"}}');

insert into batch_parked (batch, service, "position", tenant, host, tries, due_at, target, hits) overriding system value values
('4', '2', '0', 'default', '{{registry}}', '0', '2026-12-24 12:51:28.562074+00', '9.9.3.3', '1');

insert into batch_waits (batch, service, host, tenant, rows, until) overriding system value values
('4', '2', '{{registry}}', 'default', '1', '2026-12-24 13:51:28.061+00');

insert into dropped_batches (batch, tenant) overriding system value values
('1', 'default');

insert into api_keys (id, tenant, role, name, hash, created_at, revoked_at) overriding system value values
('13e660dc7fba', 'default', 'admin', 'Release tests', '\xc89ee2c109030217cac4a885287787dfcd68b47ab88fdd083ff4b130c66c1bad', '2026-12-24 12:51:05.23115+00', null),
('94a5e9cc15f7', 'other', 'service', null, '\x51aeb035a505eb504df5689e67064304de441dd48a749263220662c66e9788fa', '2026-12-24 12:51:05.711888+00', null),
('4deab69eff69', 'default', 'admin', null, '\x14aab4c2287d75721650dad2bdf79269f7730e4f0adc249a943dd53bbf5e0912', '2026-12-24 12:51:06.140692+00', '2026-12-24 12:51:06.578292+00');

insert into open_lookup_runs (workflow_id, service, tenant, priority, closes_at) overriding system value values
('lookup/default/shared-e7facd16-302a-4163-8f97-c11e6575ddd9', '3', 'default', '3', '2026-12-24 12:51:33.864332+00');

insert into sweeps (latest, started_at, finished_at) overriding system value values
('true', '2026-12-24 12:51:08.070021+00', '2026-12-24 12:51:08.106207+00');

insert into tenant_quotas (tenant, quota, maximum, counted, counted_at, counted_seq) overriding system value values
('default', 'lookupTargetsPerDay', '1000', null, null, null),
('default', 'openBatches', '10', null, null, null);

insert into lookup_usage (tenant, shard, day, targets) overriding system value values
('default', '59', '2026-12-24', '2'),
('default', '61', '2026-12-24', '4'),
('default', '33', '2026-12-24', '3'),
('default', '49', '2026-12-24', '7'),
('default', '28', '2026-12-24', '2'),
('default', '29', '2026-12-24', '8');

insert into outbox_turns (kind, tenant, needs, at) overriding system value values
('webhook', 'default', '', '2026-12-24 12:51:08.983442+00'),
('saga', 'default', 'default/checkout', '2026-12-24 12:51:11.327223+00'),
('saga', 'default', 'default/refused', '2026-12-24 12:51:11.481061+00'),
('saga', 'default', 'default/cancelled', '2026-12-24 12:51:11.64198+00'),
('order', 'default', '', '2026-12-24 12:51:11.914864+00'),
('refund', 'default', '', '2026-12-24 12:51:18.610396+00'),
('gather', 'default', '', '2026-12-24 12:51:20.401776+00'),
('saga', 'default', 'default/waiting', '2026-12-24 12:51:20.484928+00'),
('saga', 'default', 'default/stuck', '2026-12-24 12:51:20.5941+00'),
('addressChange', 'default', '', '2026-12-24 12:51:23.150403+00'),
('order', 'default', 'carrier', '2026-12-24 12:51:23.212622+00'),
('order', 'default', 'payment', '2026-12-24 12:51:28.599023+00'),
('lookup', 'default', '', '2026-12-24 12:51:28.835556+00'),
('batch', 'default', '', '2026-12-24 12:51:32.716507+00');

insert into batch_blocks (batch, block, tenant, targets) overriding system value values
('1', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d0b3d033d433548ad551cacc2b28050956d7ea2865644258b50040b50e68'),
('2', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d00343251d28cb52494729b52231b72027552f2fb5444947c952cf52cf58cf502956472933afa014a4ad5ac948c94ac915aacccf3544a956472923132265a06465545b0b0097521ca7'),
('3', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d4b3d433d633528ad551cacc2b28050956d7ea2865644258b50041450e6d'),
('4', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d4b3d433d633568ad551cacc2b28050956d7ea2865644258b500415f0e6e'),
('5', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d4b3d433d63351d281b24c9562759432f30a4a41d2d5b53a4a199910562d00b3071043');

insert into batch_outputs (batch, block, service, first_offset, tenant, failed, offsets, lines) overriding system value values
('2', '0', '0', '0', 'default', 'false', '[0,1,3]', '\x7801ed93414f1b311085effd15d69c40f21aef865db2ee8906092151841ada033767d76c2c391e341e17d188ff5e39a4087aeaa1527b403ef979de8cade76f0b290f834b090c537612c8a51c18cc16ec38d2ee00e66ab740c21de638fe2a1d3047a64730f0750912f6db2bbb71458a9edd28966cd925287d278f110c2c6cf07748d1dbe2f15cfc9f4b27eba3f8e6dd034808963de7d181999da8e3a69110304e7ba9aa9b46e9792bc1a608a66eebae978034d9e87f587e9e728e3805272e2f17202161a6a15ceae25a9c3b0c38eccac4ea519c7daa2eaec5c19af93e99a3a37155f97b35e0e6f0a3385d8ad1b22d558499dd77ef1e92429aa488842a3a16368ee2c5021256d9073e6530d0e8a6ab7457e9f6a69e99e3c6e84669ad6fe1498223425a60795ecc213c7dd8fe7908fd7b08ff32845ef56aa6eabf13c21512afc5c212061f5fd17096696d37e2e08b4bced2b01637e46d9c823b7c8b46ab7addbe45e364aee66dd7edd128bfeb77329eb5ff9c889f331e7707'),
('2', '0', '100', '0', 'default', 'false', '[0,1,2,3]', '\x7801ab562a2e4d4e4e2d2e56b22a292a4dd5512a4a2d2ecd2951b2aa564acb2fcd4b81091727e717a52a5999d7ea28a51615e51739e7a7a42a59e595e6e4d472550f1f3300b6f95f63'),
('2', '0', '0', '2', 'default', 'false', '[2]', '\x78013d8f414f02311085ff4a33274dbaa55b16c47a424c08091a12d483b7b25bd626a543daa90409ffdd14d1e3bc79df9b372748b96d6d4aa02966cb21da943d813e81e9ba7859c0444c44231ae0b0c51cba3f6b8b39503c8286b73570b88e2f66678b141cd98eadc9904d50727b870134cc8c775b8cc199c2382afc7349322eb077670fc0c11b72943b0b7a78271aa538780cfd55aa6aa5849c8c38981440d7a37a7ccf01636f82fb36f47b658ed87bcb96cb19704898635b4a2d566c6ed1637bb1b1cd913d3d568b15bbf924da273d18749bcaed458bbbdb07365db3ce9029ae8899ec97b3872430f69c85882258622674ec1f010e9bec3c4d093428a9c6951c5772f45a0f75a3b454424af901670e36468c332cef85ecfdf9074a7d7b6a'),
('2', '0', '3', '0', 'default', 'false', '[0,2,3,1]', '\x7801bdd0b10ac3301003d0bd9fa1d91c9466a8bde6334a07139f69c1b1e1cea683c9bf87a674cf108246091ea843db34b12a5c95c606c2da5285ebf021c856e04e5b60104bcb012efaa46cf02a5ab39f59e11ecf6f291f2f612c39be65e6ff6e3160912263090c975b4acba5ef65071ace662d59bad1f56cf677b23d8e5d0111dfa356'),
('2', '0', '2', '0', 'default', 'false', '[0,1,2]', '\x7801e5944f4f1b3110c5effd14e89dbd5b27a1507c22a27b83b4423954ad3898f59058ddd8d1d8064ac477afbcce9f06817a29e280f6e4e7f17ac66f7eb342486d4b2140454e24c0145217a156b8f1c9998d1c886f89a130181ed7b296f5408d8e8fe4080273ed4c47509834d3ea73dd7f10707a91c5e6fbf8e2db79534d9a29043ccfb4b30f3a5aeff2e6bd5e2c3b3a9850bcf3fc2b40a0f5c945fe9d7f770e017d9d02350b6d3ba8b23875ebe09aca690884a8630a503fa1db686f0957b990990d9198cc38426128e5a092c34a8ea6f250c94f4a1ed552ca1f10484ba3630973a9eb040c8596edb22459a41035c7b131dc3f1576659233cfc9ad35dc27b48efc381ae6a4ee343beb6679e7ea5180983d9f794350f99ac70fab57b1e3e47dd891cb7cc68e2c3fb1e3e40decf8f2f5a25a776ced28ee2cd917f70929cdb765a22cff6662db9dffb5fffd42dbcce77e6a8528d6790c6cc8bdec29cb9a00dd2f2d5358e376f8126e79309471d203e2c2a09efb10ad9b6d89fe37297f00ecf77db1'),
('2', '0', '2', '3', 'default', 'true', '[3]', '\x78012dc9b10ac2301405d05f096f2ee1d5160b595d5c0487ee12da6b2bc456de4de820febb585ccf790bcb308094708f89a8c4c092b284a5a45409cc563bad23244879311be2f3b6a3fcf302324ebfaf0f9d57afbe0e4d77d4c6c5851b0ca3db1e7976e7bebfba56d5cbe70b61b02672'),
('3', '0', '0', '0', 'default', 'false', '[0]', '\x78013d4f4d4f023110fd2bcd9c20e996bab82bd4134262b8102278f156b675b74969c974aa41c37f3745f438ef6bdefb8694bbcea6048a305b0e6853f604ea1bb4317825602ee6622a6ae0f01e73307fd22ee640780605af3be0703b37fa680b141c59c376a4c92628b9bd8b01146c22d2c0961aa37741179fa392b1ca38e8231bbdd864357603dba3d3a1f7760c1cbc2647d95850d346cc65c3c1c7d0dfa0ea6126664ddb72d029800ad97b0e117b1ddc97a6ebd75f2cc58c5d29b7deb2671b7decae343b9cd9eaa95a6fd968203a2535999843e54ea28bc7f1235bec98d1a48b0a6326fbe1ec6712117bce0246112c311d0cfbb7008743769e16040a6a59b7956c2bd9ecefa6eabe56b21652ca37b870b0881197b1ac2afd2e3fc8148002'),
('4', '0', '0', '0', 'default', 'false', '[0]', '\x78013d4f4d4f023110fd2bcd9c20e996ba2b2bd4134262b8102278f156b675b74969c974aa41c37f3745f438ef6bdefb8694bbcea6048a305b0e6853f604ea1bb4317825602ee6a2110d70788f39983f691773203c8382d71d70b89d1b7db4050a8eac613bd2641394dcdec5000a361169604b8dd1bba08bcf51c958651cf4918d5e6cb21abb81edd1e9d07b3b060e5e93a36c2ca8662ae672cac1c7d0dfa0ea612666d3b6e5a0530015b2f71c22f63ab82f4dd7afbf588a19bb526ebd65cf36fad85d697638b3d553b5deb2d140744a6a323187ca9d44178fe347b6d831a3491715c64cf6c3d9cf2422f69c058c2258623a18f66f010e87ec3c2d0814d4b26e2bd95672babf6bd47dad642da4946f70e16011232e635955fa5d7e00c9758003');

insert into batch_states (batch, block, service, tenant, states, tally) overriding system value values
('2', '0', '100', 'default', '\x01010101', '{"countries":[],"networks":[],"lists":[],"errors":[]}'),
('2', '0', '0', 'default', '\x01010101', '{"geoData":{"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"},"countries":[["US","United States",4,5]],"networks":[[15169,"Google LLC",3,4]],"lists":[],"errors":[]}'),
('2', '0', '3', 'default', '\x01010101', '{"countries":[],"networks":[],"lists":[],"errors":[]}'),
('2', '0', '2', 'default', '\x01010107', '{"countries":[],"networks":[],"lists":[],"errors":[["upstream_error","The source failed",1,1]]}'),
('3', '0', '0', 'default', '\x01', '{"geoData":{"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"},"countries":[["US","United States",1,1]],"networks":[],"lists":[],"errors":[]}'),
('4', '0', '0', 'default', '\x01', '{"geoData":{"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"},"countries":[["US","United States",1,1]],"networks":[],"lists":[],"errors":[]}');

insert into batch_addresses (batch, "position", tenant, address) overriding system value values
('2', '2', 'default', '8.8.4.4');

insert into batch_networks (batch, network, address, tenant, result) overriding system value values
('2', '8.8.8', '8.8.8.8', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}'),
('2', '8.8.8', '8.8.8.9', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.9","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.9","endAddress":"8.8.8.9","cidrs":["8.8.8.9/32"],"warnings":[]}');

insert into raw_objects (key, tenant, name, expires_at) overriding system value values
('bf902819-1c98-4b6e-a4cf-f80a96063b2b', 'default', 'sagather/bf902819-1c98-4b6e-a4cf-f80a96063b2b.gz', '2027-01-01 13:51:19.122+00');

insert into lists (id, tenant, name, version, ranges, report, updated_at, source, due_at, claim, checked_at, error) overriding system value values
('1', 'default', 'office', '685e36c8-d85d-48a9-b22d-922da020895a', '1', '{"format":"text","ranges":1,"unreadable":1,"unreadableLines":[{"line":2,"text":"not a range","reason":"This is not an address, a CIDR block or a range."}],"warnings":[],"credit":null}', '2026-12-24 12:51:11.189119+00', null, null, null, null, null),
('2', 'default', 'published', 'bb46c303-3fa4-4b44-ab1f-9864ede53759', '2', '{"format":"text","ranges":2,"unreadable":0,"unreadableLines":[],"warnings":[],"credit":null}', '2026-12-24 12:51:11.212241+00', '{"url":"{{services}}/list/ranges.txt","refreshHours":24}', '2026-12-25 12:51:11.212241+00', null, '2026-12-24 12:51:11.212241+00', null);

insert into list_parts (list, part, tenant, count, packed, details) overriding system value values
('1', '0', 'default', '1', '\x0210000009090000', '["head office"]'),
('2', '0', 'default', '2', '\x02180000080808000820000120010db8000000000000000000000000', '["resolvers",""]');

insert into saga_types (tenant, name, version, stages, created_at) overriding system value values
('default', 'checkout', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:51:11.311937+00'),
('default', 'checkout', '2', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"parallel":[{"name":"payment","url":"{{services}}/done/payment","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"voucher","url":"{{services}}/done/voucher","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]},{"name":"mail","url":"{{services}}/done/mail","undo":false,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:51:11.316303+00'),
('default', 'refused', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"payment","url":"{{services}}/refuse/payment","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:51:11.473896+00'),
('default', 'cancelled', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"label","url":"{{services}}/later/label","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:51:11.630286+00'),
('default', 'waiting', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"label","url":"{{services}}/later/label","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:51:20.475594+00'),
('default', 'stuck', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"broken","url":"{{services}}/done/broken","undo":true,"timeoutSeconds":10,"retrySeconds":1,"waitSeconds":3600}]', '2026-12-24 12:51:20.587584+00');

insert into sagas (id, seq, tenant, type, version, reference, status, needs_attention, progress, input, results, public_url, callback_key, revision, workflow_id, request_id, created_at, ended_at) overriding system value values
('3fb24715-3fea-49ab-a329-f2e779bd928d', '3', 'default', 'cancelled', '1', 'cancelled-1', 'RolledBack', 'false', '{"status":"RolledBack","reason":"Cancelled by admin: Ordered twice","steps":[{"state":"Undone","error":null,"outcome":"Done"},{"state":"Undone","error":null,"waitUntil":1798120271713}],"timeline":[{"at":"2026-12-24T12:51:11.637Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:51:11.687Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:51:11.690Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:51:11.709Z","step":"label","text":"Started."},{"at":"2026-12-24T12:51:11.713Z","step":"label","text":"Accepted. Waiting for its callback."},{"at":"2026-12-24T12:51:11.750Z","step":null,"text":"Rolling back. Cancelled by admin: Ordered twice"},{"at":"2026-12-24T12:51:11.805Z","step":"label","text":"Undone."},{"at":"2026-12-24T12:51:11.833Z","step":"stock","text":"Undone."},{"at":"2026-12-24T12:51:11.833Z","step":null,"text":"Rolled back."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'RsUB9doJLJualG8GsVl2cJ7TyUzD8isDL/gdKp42zjI=', '9', 'saga/default/3fb24715-3fea-49ab-a329-f2e779bd928d', '3998513e-54bf-4e5a-9c13-bb1a77eb9bda', '2026-12-24 12:51:11.636501+00', '2026-12-24 12:51:11.833827+00'),
('d214b673-d41d-47f2-908f-6e7c029a59e2', '2', 'default', 'refused', '1', 'refused-1', 'RolledBack', 'false', '{"status":"RolledBack","reason":"The step payment was refused: Out of stock","steps":[{"state":"Undone","error":null,"outcome":"Done"},{"state":"Undone","error":"Out of stock","outcome":"Refused"}],"timeline":[{"at":"2026-12-24T12:51:11.477Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:51:11.513Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:51:11.516Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:51:11.536Z","step":"payment","text":"Started."},{"at":"2026-12-24T12:51:11.540Z","step":"payment","text":"Refused: Out of stock"},{"at":"2026-12-24T12:51:11.540Z","step":null,"text":"Rolling back. The step payment was refused: Out of stock"},{"at":"2026-12-24T12:51:11.585Z","step":"payment","text":"Undone."},{"at":"2026-12-24T12:51:11.613Z","step":"stock","text":"Undone."},{"at":"2026-12-24T12:51:11.613Z","step":null,"text":"Rolled back."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'QA3pAYRo50fhcB/cCWuomNLQ1guA5b36QM/m0h+DM5s=', '8', 'saga/default/d214b673-d41d-47f2-908f-6e7c029a59e2', '7fe3bac2-a8da-4ce9-be80-ca3828e24ee3', '2026-12-24 12:51:11.476863+00', '2026-12-24 12:51:11.614385+00'),
('9068a3bd-4fde-4644-bd2d-1c851a038d3a', '4', 'default', 'waiting', '1', 'waiting-1', 'Running', 'false', '{"status":"Running","reason":null,"steps":[{"state":"Done","error":null,"outcome":"Done"},{"state":"Waiting","error":null,"waitUntil":1798120280549}],"timeline":[{"at":"2026-12-24T12:51:20.478Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:51:20.516Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:51:20.521Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:51:20.544Z","step":"label","text":"Started."},{"at":"2026-12-24T12:51:20.549Z","step":"label","text":"Accepted. Waiting for its callback."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'KjyqdgFv5XRmvsm4a/irdRd/SKB8uvzitXAbzrOr70g=', '4', 'saga/default/9068a3bd-4fde-4644-bd2d-1c851a038d3a', '4143f417-e40b-4265-83a1-121335d808e0', '2026-12-24 12:51:20.478454+00', null),
('ff4d9b70-8860-476e-9124-e76fea023b1b', '1', 'default', 'checkout', '2', 'checkout-1', 'Completed', 'false', '{"status":"Completed","reason":null,"steps":[{"state":"Done","error":null,"outcome":"Done"},{"state":"Done","error":null,"outcome":"Done"},{"state":"Done","error":null,"outcome":"Done"},{"state":"Done","error":null,"outcome":"Done"}],"timeline":[{"at":"2026-12-24T12:51:11.320Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:51:11.363Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:51:11.370Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:51:11.419Z","step":"payment","text":"Started."},{"at":"2026-12-24T12:51:11.423Z","step":"voucher","text":"Started."},{"at":"2026-12-24T12:51:11.427Z","step":"payment","text":"Done."},{"at":"2026-12-24T12:51:11.434Z","step":"voucher","text":"Done."},{"at":"2026-12-24T12:51:11.455Z","step":"mail","text":"Started."},{"at":"2026-12-24T12:51:11.459Z","step":"mail","text":"Done."},{"at":"2026-12-24T12:51:11.459Z","step":null,"text":"Completed."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}","{\"id\":12345678901234567890}","{\"id\":12345678901234567890}","{\"id\":12345678901234567890}"}', 'http://sagather.example', 'f8b8+/vFxfBsMZfxEzyE8G2sx6VahSxuwaB4YUh3CFY=', '8', 'saga/default/ff4d9b70-8860-476e-9124-e76fea023b1b', 'de2107e7-b8db-49a8-bcb1-84cdd5594a2a', '2026-12-24 12:51:11.320414+00', '2026-12-24 12:51:11.459665+00'),
('dc9744d9-12b1-421b-9e7a-b03a096afa9f', '5', 'default', 'stuck', '1', 'stuck-1', 'RollingBack', 'true', '{"status":"RollingBack","reason":"The step broken did not succeed in time. The service answered 500. {\"id\":12345678901234567000}","steps":[{"state":"Done","error":null,"outcome":"Done"},{"state":"Undoing","error":"The service answered 500. {\"id\":12345678901234567000}","outcome":"Failed","undoError":"The service answered 500."}],"timeline":[{"at":"2026-12-24T12:51:20.590Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:51:20.628Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:51:20.631Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:51:20.656Z","step":"broken","text":"Started."},{"at":"2026-12-24T12:51:20.664Z","step":"broken","text":"Failed, and is tried again. The service answered 500. {\"id\":12345678901234567000}"},{"at":"2026-12-24T12:51:21.670Z","step":null,"text":"Rolling back. The step broken did not succeed in time. The service answered 500. {\"id\":12345678901234567000}"},{"at":"2026-12-24T12:51:21.691Z","step":"broken","text":"The undo failed, and is tried again. The service answered 500."},{"at":"2026-12-24T12:51:22.706Z","step":"broken","text":"Needs attention. The service answered 500."}],"attention":[{"step":"broken","undo":true,"error":"The service answered 500.","since":"2026-12-24T12:51:22.706Z"}]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'tAbB0M0RJzjGJJn4XD2c/ZBnQzuz6ofrlq8FzBexqoc=', '8', 'saga/default/dc9744d9-12b1-421b-9e7a-b03a096afa9f', '92b1cafd-cf3f-43e4-8ba4-49d377059db9', '2026-12-24 12:51:20.590432+00', null),
('d1164789-4776-45a3-8708-dc9c0c2546b1', '6', 'default', 'checkout', '2', null, 'Pending', 'false', '{"status":"Pending","reason":null,"steps":[],"timeline":[{"at":"2026-12-24T12:51:32.795Z","step":null,"text":"Accepted."}],"attention":[]}', 'null', '{}', 'http://sagather.example', 'd/W7+kdpf5kioVdhLpDZbqE+A3kCnJ/9s3iy4xqUn0c=', '0', 'saga/default/d1164789-4776-45a3-8708-dc9c0c2546b1', 'd25c8d81-26bc-478d-b6b5-b213d0a1421f', '2026-12-24 12:51:32.794016+00', null);

select setval('outbox_seq_seq', 58);
select setval('lookups_seq_seq', 17);
select setval('users_id_seq', 2);
select setval('addresses_id_seq', 1);
select setval('todos_id_seq', 3);
select setval('products_seq_seq', 2);
select setval('stock_movements_id_seq', 51);
select setval('orders_seq_seq', 16);
select setval('subscriptions_seq_seq', 5);
select setval('messages_seq_seq', 17);
select setval('webhook_secrets_id_seq', 2);
select setval('part_sets', 10);
select setval('part_positions', 70001);
select setval('gathers_seq_seq', 9);
select setval('batches_seq_seq', 5);
select setval('lists_id_seq', 2);
select setval('sagas_seq_seq', 6);
