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
('1', '2026-12-24 12:31:11.424683+00'),
('2', '2026-12-24 12:31:11.424683+00'),
('3', '2026-12-24 12:31:11.424683+00'),
('4', '2026-12-24 12:31:11.424683+00'),
('5', '2026-12-24 12:31:11.424683+00'),
('6', '2026-12-24 12:31:11.424683+00'),
('7', '2026-12-24 12:31:11.424683+00'),
('8', '2026-12-24 12:31:11.424683+00'),
('9', '2026-12-24 12:31:11.424683+00'),
('10', '2026-12-24 12:31:11.424683+00'),
('11', '2026-12-24 12:31:11.424683+00'),
('12', '2026-12-24 12:31:11.424683+00'),
('13', '2026-12-24 12:31:11.424683+00'),
('14', '2026-12-24 12:31:11.424683+00'),
('15', '2026-12-24 12:31:11.424683+00'),
('16', '2026-12-24 12:31:11.424683+00'),
('17', '2026-12-24 12:31:11.424683+00'),
('18', '2026-12-24 12:31:11.424683+00'),
('19', '2026-12-24 12:31:11.424683+00'),
('20', '2026-12-24 12:31:11.424683+00'),
('21', '2026-12-24 12:31:11.424683+00'),
('22', '2026-12-24 12:31:11.424683+00'),
('23', '2026-12-24 12:31:11.424683+00'),
('24', '2026-12-24 12:31:11.424683+00');

insert into idempotency_keys (tenant, customer, key, fingerprint, answer, expires_at) overriding system value values
('default', '-', '2f5d0862-9867-47e5-ad04-81e204d20811', '', '{"id":1,"username":"Shopper","email":"shopper@example.org","fullName":"Exämple O''Shopper","phoneNumber":null,"createdAt":"2026-12-24T12:31:14.708Z"}', '2026-12-24 13:31:14.705172+00'),
('other', '-', '642573f2-c99a-44ba-96ba-c2ebd4209547', '', '{"id":2,"username":"other","email":"other@example.org","fullName":null,"phoneNumber":null,"createdAt":"2026-12-24T12:31:14.762Z"}', '2026-12-24 13:31:14.760828+00'),
('default', '-', 'a0f1ccd0-c1e2-47e0-a23a-6ab479b8d7c0', '', '{"userId":1,"id":1,"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"}', '2026-12-24 13:31:14.798077+00'),
('default', '-', 'e7c8c89c-339a-4f85-8676-e8153fc77440', '', '{"id":1,"userId":1,"title":"open","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-24T12:31:14.838Z","completedAt":null,"deletedAt":null}', '2026-12-24 13:31:14.836513+00'),
('default', '-', 'baca30b0-bd7b-4a07-ad98-2879aea29668', '', '{"id":2,"userId":1,"title":"completed","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-24T12:31:14.868Z","completedAt":null,"deletedAt":null}', '2026-12-24 13:31:14.866824+00'),
('default', '-', '82a206e9-be5f-4a67-afa9-faea7a2900da', '', '{"id":3,"userId":1,"title":"deleted","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-24T12:31:14.895Z","completedAt":null,"deletedAt":null}', '2026-12-24 13:31:14.894325+00'),
('default', '-', 'a29fc285-d8de-4bf7-aa25-e0e49ad0745a', '', '{"id":2,"userId":1,"title":"completed","description":"One\nand \"two\"","isCompleted":true,"createdAt":"2026-12-24T12:31:14.868Z","completedAt":"2026-12-24T12:31:15.028Z","deletedAt":null}', '2026-12-24 13:31:15.027732+00'),
('default', '-', '4cdd3893-41f4-4723-b9c4-2ae05610b48a', '', 'null', '2026-12-24 13:31:15.059206+00'),
('default', '', 'once:/api/products/tea/stock', 'vB5xE63yEPIi40Oc5jLNPl', '{"body":{"id":"tea","name":"Green tea","description":null,"price":"12.50","discountedPrice":"9.99","currency":"USD","availableStock":100,"reservedStock":0,"maxStock":500,"active":true}}', '2026-12-31 12:31:19.745961+00'),
('default', '', 'once:/api/lookup/batches', 'BU7c_s40aK5_RoRZHlnZBi', '"31cefd81-5fba-4d30-966e-a69f3652dd90"', '2026-12-31 12:31:39.590501+00'),
('default', '', 'once:/api/topics/hooks/messages', 'zr6hFsFzN4TPGqzCffA6cq', '{"ids":["1bdd25c1-c814-46ec-8c3e-c45dc0bc7f89"],"routed":1}', '2026-12-31 12:31:39.633354+00'),
('default', '', 'once:/api/sagas', 'rcm40BB5h4Gja3t-c9e0jB', '"ebb7045f-3816-4879-89d9-cd8bdc0bedaa"', '2026-12-31 12:31:39.731233+00'),
('default', '', 'once:/api/orders', '5UXK0gCFighH3QEMgNGPa0', '"be18b37b-727d-412b-b42d-4a419e2e23b1"', '2026-12-31 12:31:39.750057+00'),
('default', '', 'once:/api/lookup', 'pw0Jcw3oH9ridzsBMmf0dE', '"0fbce5ba-4196-466e-addc-b56ea973f44e"', '2026-12-31 12:31:39.803455+00');

insert into outbox (subject, seq, tenant, kind, workflow_id, attempt, priority, summary, input, owed_at, due_at, busy_until, checked_at, trace, needs, waiting_until) overriding system value values
('14bd8d68-f696-4427-b82e-336e82932825', '35', 'default', 'gather', 'gather/default/closed/1/14bd8d68', '1', '3', 'Keep the deadline of the gather `closed`, 86400 s', '{"keys":["closed"],"tenant":"default","id":"14bd8d68-f696-4427-b82e-336e82932825","deadlineAt":1798201888006}', '2026-12-24 12:31:27.994006+00', '2026-12-24 12:31:38.011702+00', '2026-12-24 12:31:28.111702+00', '2026-12-24 12:31:28.032336+00', null, '', null),
('e46f9bb0-32d4-4495-8e8d-6d71db0c4905', '36', 'default', 'saga', 'saga/default/e46f9bb0-32d4-4495-8e8d-6d71db0c4905', '1', '3', 'Saga `waiting`, version 1', '{"keys":["e46f9bb0-32d4-4495-8e8d-6d71db0c4905","waiting","waiting-1"],"tenant":"default","sagaId":"e46f9bb0-32d4-4495-8e8d-6d71db0c4905","stages":[[{"name":"stock","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"label","undo":true,"retrySeconds":300,"waitSeconds":3600}]]}', '2026-12-24 12:31:28.084359+00', '2026-12-24 12:31:38.086929+00', null, '2026-12-24 12:31:28.098497+00', null, 'default/waiting', null),
('124c550f-171e-4717-9c2c-a05b33a73488', '38', 'default', 'order', 'order/default/124c550f-171e-4717-9c2c-a05b33a73488', '1', '3', 'ORD-000010: 2 lines, Card', '{"keys":["ORD-000010","user:1"],"tenant":"default","orderId":"124c550f-171e-4717-9c2c-a05b33a73488","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"7ca18ab4-729f-42af-9be4-68c33ffe5801"}', '2026-12-24 12:31:30.396096+00', '2026-12-24 12:31:40.401834+00', null, '2026-12-24 12:31:30.412789+00', null, 'payment', null),
('48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e', '39', 'default', 'order', 'order/default/48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e', '1', '3', 'ORD-000011: 2 lines, COD', '{"keys":["ORD-000011","user:1"],"tenant":"default","orderId":"48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e","paymentMethod":"COD","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"31c00a9f-292c-4933-8ac6-4fe32aa02edc"}', '2026-12-24 12:31:30.472491+00', '2026-12-24 12:31:40.478057+00', null, '2026-12-24 12:31:30.487463+00', null, 'carrier', null),
('c6566308-95de-4ca0-8bb8-5403275a7490', '41', 'default', 'order', 'order/default/c6566308-95de-4ca0-8bb8-5403275a7490', '1', '3', 'ORD-000012: 2 lines, COD', '{"keys":["ORD-000012","user:1"],"tenant":"default","orderId":"c6566308-95de-4ca0-8bb8-5403275a7490","paymentMethod":"COD","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"c38c6569-6491-4c23-9f4e-00a955fe62aa"}', '2026-12-24 12:31:30.58872+00', '2026-12-24 12:31:40.591923+00', null, '2026-12-24 12:31:30.612164+00', null, 'carrier', null),
('520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '42', 'default', 'order', 'order/default/520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '1', '3', 'ORD-000013: 2 lines, Card', '{"keys":["ORD-000013","user:1"],"tenant":"default","orderId":"520cee2d-0ec1-440f-bfe3-bd4fc415ee51","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"b5600abe-4021-4fd1-ad02-30101bb3a1e5"}', '2026-12-24 12:31:30.688774+00', '2026-12-24 12:31:40.69481+00', null, '2026-12-24 12:31:30.705712+00', null, 'payment', null),
('541d8ed2-1841-4af6-91da-b0614d3fb16c', '37', 'default', 'saga', 'saga/default/541d8ed2-1841-4af6-91da-b0614d3fb16c', '1', '3', 'Saga `stuck`, version 1', '{"keys":["541d8ed2-1841-4af6-91da-b0614d3fb16c","stuck","stuck-1"],"tenant":"default","sagaId":"541d8ed2-1841-4af6-91da-b0614d3fb16c","stages":[[{"name":"stock","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"broken","undo":true,"retrySeconds":1,"waitSeconds":3600}]]}', '2026-12-24 12:31:28.159256+00', '2026-12-24 12:31:38.162714+00', null, '2026-12-24 12:31:28.171423+00', null, 'default/stuck', '2026-12-24 12:32:34.158198+00'),
('6c05fca0-4855-4029-b4e3-55082f3b6eb0', '43', 'default', 'order', 'order/default/6c05fca0-4855-4029-b4e3-55082f3b6eb0', '1', '3', 'ORD-000014: 2 lines, Card', '{"keys":["ORD-000014","user:1"],"tenant":"default","orderId":"6c05fca0-4855-4029-b4e3-55082f3b6eb0","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"bd6cc55d-370f-419f-83b1-db4f4701d6e7"}', '2026-12-24 12:31:30.885593+00', '2026-12-24 12:31:40.888767+00', null, '2026-12-24 12:31:30.89737+00', null, 'payment', null),
('eb3ae7cf-6557-49f9-9797-6551f48916cf', '44', 'default', 'lookup', 'lookup/default/eb3ae7cf-6557-49f9-9797-6551f48916cf', '1', '3', 'Look up `9.9.9.3`: GeoIP, RDAP, ReverseDNS', '{"keys":["9.9.9.3"],"tenant":"default","ids":["eb3ae7cf-6557-49f9-9797-6551f48916cf"],"services":[{"name":"GeoIP","queue":"geoip"},{"name":"RDAP","queue":"rdap"},{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"9c84ce0f-8061-45dc-89e8-efc3c5458d43"}', '2026-12-24 12:31:35.650322+00', '2026-12-24 12:31:45.656717+00', '2026-12-24 12:31:36.156717+00', '2026-12-24 12:31:35.680878+00', null, '', null),
('b81e9cf1-b3dd-4962-92b9-f617c66cc44f', '45', 'default', 'batch', 'batch/default/b81e9cf1-b3dd-4962-92b9-f617c66cc44f', '1', '5', 'Look up 1 targets: GeoIP, RDAP', '{"keys":["b81e9cf1-b3dd-4962-92b9-f617c66cc44f"],"tenant":"default","batchId":"b81e9cf1-b3dd-4962-92b9-f617c66cc44f","lanes":[{"tenant":"default","batchId":"b81e9cf1-b3dd-4962-92b9-f617c66cc44f","service":"GeoIP","queue":"geoip","from":0,"total":1,"chunkSize":20000,"deadlineSeconds":600},{"tenant":"default","batchId":"b81e9cf1-b3dd-4962-92b9-f617c66cc44f","service":"RDAP","queue":"rdap","from":0,"total":1,"chunkSize":2500,"deadlineSeconds":600}]}', '2026-12-24 12:31:35.768665+00', '2026-12-24 12:31:45.776605+00', '2026-12-24 12:31:36.776605+00', '2026-12-24 12:31:35.785989+00', null, '', null),
('25443605-849f-455f-836c-3b6a852bac37', '48', 'default', 'lookup', 'lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', '1', '3', 'Look up `9.9.2.1`: ReverseDNS', '{"keys":["9.9.2.1"],"tenant":"default","ids":["25443605-849f-455f-836c-3b6a852bac37"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"9289b661-b99a-400a-ba16-a38769bab664"}', '2026-12-24 12:31:36.014847+00', '2026-12-24 12:31:46.062733+00', '2026-12-24 12:31:36.562733+00', '2026-12-24 12:31:36.073396+00', null, '', null),
('e3bca7fb-b809-4679-98a2-78210e732593', '46', 'default', 'order', 'order/default/e3bca7fb-b809-4679-98a2-78210e732593', '1', '3', 'ORD-000015: 2 lines, Card', '{"keys":["ORD-000015","user:1"],"tenant":"default","orderId":"e3bca7fb-b809-4679-98a2-78210e732593","paymentMethod":"Card","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":5,"requestId":"701489f0-e4db-47bf-a213-5a8349219d0c"}', '2026-12-24 12:31:35.899816+00', '2026-12-24 12:31:45.904774+00', null, '2026-12-24 12:31:35.916718+00', null, 'carrier', '2026-12-24 12:32:36.055024+00'),
('45094bd4-ed27-43a4-a41a-3bb455cc2de0', '47', 'default', 'lookup', 'lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', '1', '3', 'Look up `9.9.2.0`: ReverseDNS', '{"keys":["9.9.2.0"],"tenant":"default","ids":["45094bd4-ed27-43a4-a41a-3bb455cc2de0"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"e4a5456d-6cb6-4a5c-b7ad-93acae958ac8"}', '2026-12-24 12:31:36.007875+00', '2026-12-24 12:31:46.062733+00', '2026-12-24 12:31:36.562733+00', '2026-12-24 12:31:36.073396+00', null, '', null),
('dad748df-751c-4d9d-86aa-f92c75d52a1f', '49', 'default', 'lookup', 'lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', '1', '3', 'Look up `9.9.2.2`: ReverseDNS', '{"keys":["9.9.2.2"],"tenant":"default","ids":["dad748df-751c-4d9d-86aa-f92c75d52a1f"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"3261aee0-3a81-4fed-9c50-247c2f63a63d"}', '2026-12-24 12:31:36.022687+00', '2026-12-24 12:31:46.062733+00', '2026-12-24 12:31:36.562733+00', '2026-12-24 12:31:36.073396+00', null, '', null),
('8dd4617d-6ed0-4ad2-87b8-34bf4f8a1356', '51', 'default', 'webhook', 'webhook/default/hook/a6b174560170', '1', '3', 'Deliver the webhooks of `hook`', '{"keys":["hook"],"tenant":"default","subscriptionId":"8dd4617d-6ed0-4ad2-87b8-34bf4f8a1356"}', '2026-12-24 12:31:39.633354+00', '2026-12-24 12:31:39.633354+00', null, null, null, '', null),
('0320a431-1a61-484a-8f04-b3b21abacfa2', '52', 'default', 'gather', 'gather/default/open/1/0320a431', '1', '3', 'Keep the deadline of the gather `open`, 86400 s', '{"keys":["open"],"tenant":"default","id":"0320a431-1a61-484a-8f04-b3b21abacfa2","deadlineAt":1798201899651}', '2026-12-24 12:31:39.650436+00', '2026-12-24 12:31:39.650436+00', null, null, null, '', null),
('998307c0-6a8f-47db-8ba1-01be82cfa57f', '53', 'default', 'lookup', 'lookup/default/998307c0-6a8f-47db-8ba1-01be82cfa57f', '1', '3', 'Look up `9.9.9.9`: Lists', '{"keys":["9.9.9.9"],"tenant":"default","ids":["998307c0-6a8f-47db-8ba1-01be82cfa57f"],"services":[{"name":"Lists","queue":"lists"}],"deadlineSeconds":60,"requestId":"16b1545f-37ef-4859-8826-7b5e1718ebac"}', '2026-12-24 12:31:39.702326+00', '2026-12-24 12:31:39.702326+00', null, null, null, '', null),
('ebb7045f-3816-4879-89d9-cd8bdc0bedaa', '54', 'default', 'saga', 'saga/default/ebb7045f-3816-4879-89d9-cd8bdc0bedaa', '1', '3', 'Saga `checkout`, version 2', '{"keys":["ebb7045f-3816-4879-89d9-cd8bdc0bedaa","checkout"],"tenant":"default","sagaId":"ebb7045f-3816-4879-89d9-cd8bdc0bedaa","stages":[[{"name":"stock","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"payment","undo":true,"retrySeconds":300,"waitSeconds":3600},{"name":"voucher","undo":true,"retrySeconds":300,"waitSeconds":3600}],[{"name":"mail","undo":false,"retrySeconds":300,"waitSeconds":3600}]]}', '2026-12-24 12:31:39.731233+00', '2026-12-24 12:31:39.731233+00', null, null, null, 'default/checkout', null),
('be18b37b-727d-412b-b42d-4a419e2e23b1', '55', 'default', 'order', 'order/default/be18b37b-727d-412b-b42d-4a419e2e23b1', '1', '3', 'ORD-000016: 2 lines, COD', '{"keys":["ORD-000016","user:1","WEB-1"],"tenant":"default","orderId":"be18b37b-727d-412b-b42d-4a419e2e23b1","paymentMethod":"COD","holdSeconds":1800,"outcomeOnlyAtEnd":true,"stepRetrySeconds":300,"requestId":"9826c498-24d2-4c3e-9df7-5818621613df"}', '2026-12-24 12:31:39.750057+00', '2026-12-24 12:31:39.750057+00', null, null, null, 'carrier', null),
('cc1b4aa7-722c-4441-8530-3fde0d2a471d', '56', 'default', 'addressChange', 'address/default/cc1b4aa7-722c-4441-8530-3fde0d2a471d', '1', '3', 'Give the warehouse a new address for ORD-000012', '{"keys":["ORD-000012","user:1"],"tenant":"default","orderId":"c6566308-95de-4ca0-8bb8-5403275a7490","changeId":"cc1b4aa7-722c-4441-8530-3fde0d2a471d","requestId":"c38c6569-6491-4c23-9f4e-00a955fe62aa","stepRetrySeconds":5}', '2026-12-24 12:31:39.788717+00', '2026-12-24 12:31:39.788717+00', null, null, null, '', null),
('dedcba8e-8d7d-41a2-a306-97372d642561', '57', 'default', 'refund', 'refund/default/dedcba8e-8d7d-41a2-a306-97372d642561/1', '1', '3', 'Refund for ORD-000009 (return)', '{"keys":["ORD-000009","user:1"],"tenant":"default","orderId":"f14f61a7-ee1c-4fe3-8522-bfb8cfa66597","refundId":"dedcba8e-8d7d-41a2-a306-97372d642561","restock":true,"stepRetrySeconds":5,"requestId":"f1709193-91bd-46fd-9960-eea24c9d6e5f"}', '2026-12-24 12:31:39.796894+00', '2026-12-24 12:31:39.796894+00', null, null, null, '', null),
('0fbce5ba-4196-466e-addc-b56ea973f44e', '58', 'default', 'lookup', 'lookup/default/0fbce5ba-4196-466e-addc-b56ea973f44e', '1', '3', 'Look up `9.9.9.4`: GeoIP, RDAP', '{"keys":["9.9.9.4"],"tenant":"default","ids":["0fbce5ba-4196-466e-addc-b56ea973f44e"],"services":[{"name":"GeoIP","queue":"geoip"},{"name":"RDAP","queue":"rdap"}],"deadlineSeconds":60,"requestId":"1963f6cd-35da-4963-8fef-511b39920e82"}', '2026-12-24 12:31:39.803455+00', '2026-12-24 12:31:39.803455+00', null, null, null, '', null),
('31cefd81-5fba-4d30-966e-a69f3652dd90', '50', 'default', 'batch', 'batch/default/31cefd81-5fba-4d30-966e-a69f3652dd90', '1', '5', 'Look up 2 targets: GeoIP', '{"keys":["31cefd81-5fba-4d30-966e-a69f3652dd90"],"tenant":"default","batchId":"31cefd81-5fba-4d30-966e-a69f3652dd90","lanes":[{"tenant":"default","batchId":"31cefd81-5fba-4d30-966e-a69f3652dd90","service":"GeoIP","queue":"geoip","from":0,"total":2,"chunkSize":20000,"deadlineSeconds":60}]}', '2026-12-24 12:31:39.590501+00', '2026-12-24 12:31:43.6143+00', null, null, null, '', null);

insert into documents (url, text, fetched_at) overriding system value values
('http://{{registry}}/bootstrap/dns.json', '{"version":"1.0","services":[[["com","net","org","uk","de","test","example"],["http://{{registry}}/"]]]}', '2026-12-24 12:31:16.30083+00'),
('http://{{registry}}/bootstrap/ipv4.json', '{"version":"1.0","services":[[["0.0.0.0/0"],["http://{{registry}}/"]]]}', '2026-12-24 12:31:16.302289+00');

insert into lookups (id, seq, tenant, input, target, target_type, address, services, priority, fresh, status, workflow_id, request_id, created_at, completed_at, sources) overriding system value values
('c8ef41c9-7d22-490f-b549-1b037b99cbf1', '1', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{5}', 'normal', 'false', 'Completed', 'lookup/default/c8ef41c9-7d22-490f-b549-1b037b99cbf1', 'aedac57c-fbac-4d70-b122-7c6bd1e8e098', '2026-12-24 12:31:19.118882+00', '2026-12-24 12:31:19.176039+00', null),
('d5ab943f-0b15-4800-9ee7-423c27a26b09', '2', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/d5ab943f-0b15-4800-9ee7-423c27a26b09', '9bb09825-d045-4c5b-b8f5-2bcd2e863371', '2026-12-24 12:31:26.710543+00', '2026-12-24 12:31:26.74127+00', null),
('ca7aeee5-afdf-437e-a9f8-a17348458c79', '3', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/ca7aeee5-afdf-437e-a9f8-a17348458c79', '7e5df54b-bf00-4223-90ce-d2d94e01a21b', '2026-12-24 12:31:26.752413+00', '2026-12-24 12:31:26.792247+00', null),
('19b66b37-9b40-4900-85c5-8784453ff786', '10', 'default', '9.9.1.2', '9.9.1.2', 'IPAddress', '9.9.1.2', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-0e8f82d2-c343-4032-815a-17118df1c816', 'b047e153-65b1-446e-9f75-e75697c1ed48', '2026-12-24 12:31:27.808694+00', '2026-12-24 12:31:27.898285+00', null),
('39c0027f-e62d-4bae-9a17-8eafe1068ddc', '9', 'default', '9.9.1.1', '9.9.1.1', 'IPAddress', '9.9.1.1', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-0e8f82d2-c343-4032-815a-17118df1c816', '4cbb085f-f1d3-4b4d-9958-479126324e09', '2026-12-24 12:31:27.802358+00', '2026-12-24 12:31:27.898324+00', null),
('e49d6aa6-117d-4537-8b22-7aea7f767697', '8', 'default', '9.9.1.0', '9.9.1.0', 'IPAddress', '9.9.1.0', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-0e8f82d2-c343-4032-815a-17118df1c816', 'd5c33899-1340-4c05-9754-250797cfe481', '2026-12-24 12:31:27.795924+00', '2026-12-24 12:31:27.89835+00', null),
('1b461fb4-4e54-4601-88d0-b5e0a1c75276', '4', 'default', 'https://Example.org/path', 'example.org', 'Domain', '8.8.4.4', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/1b461fb4-4e54-4601-88d0-b5e0a1c75276', '341e5f99-df8d-440f-adbd-cc4fb0218dbf', '2026-12-24 12:31:26.827234+00', '2026-12-24 12:31:26.889267+00', null),
('582371b8-fe50-434a-bac1-184d8ff1386b', '5', 'default', '127.0.0.1', '127.0.0.1', 'IPAddress', '127.0.0.1', '{1}', 'normal', 'false', 'Completed', 'lookup/default/582371b8-fe50-434a-bac1-184d8ff1386b', '2661c70f-c572-4f1c-9569-5033b72084ea', '2026-12-24 12:31:26.903627+00', '2026-12-24 12:31:27.573603+00', null),
('f6f34f27-d1ed-4517-9678-2d75ecc6aca6', '6', 'default', 'example.org', 'example.org', 'Domain', null, '{4,100}', 'normal', 'false', 'Completed', 'lookup/default/f6f34f27-d1ed-4517-9678-2d75ecc6aca6', '2d4a4a9b-fdcf-4539-8908-9ff60cf3a18c', '2026-12-24 12:31:27.630434+00', '2026-12-24 12:31:27.678327+00', '[{"name":"Own","value":100,"queue":"sources","asks":"target","cached":true,"cachePrefix":"5cebd800 ","atOnce":64,"chunkSize":2500,"description":"An own source, with score","fields":["found","score"],"otherFields":["note"]}]'),
('d888e340-f0f3-48ab-821e-3ccd2fc03519', '11', 'default', '9.9.9.2', '9.9.9.2', 'IPAddress', '9.9.9.2', '{0,2,3}', 'normal', 'false', 'Cancelled', 'lookup/default/d888e340-f0f3-48ab-821e-3ccd2fc03519', 'bf222737-e570-46d0-b3f6-832e5334c5ff', '2026-12-24 12:31:27.91506+00', '2026-12-24 12:31:27.988284+00', null),
('9bf3d3d0-c493-4c93-8daa-6c210a5c71ec', '7', 'default', '9.9.9.1', '9.9.9.1', 'IPAddress', '9.9.9.1', '{2}', 'normal', 'false', 'Failed', 'lookup/default/9bf3d3d0-c493-4c93-8daa-6c210a5c71ec', '5e21a4f3-3f98-4910-bf14-74ca79eeb257', '2026-12-24 12:31:27.705807+00', '2026-12-24 12:31:27.753016+00', null),
('eb3ae7cf-6557-49f9-9797-6551f48916cf', '12', 'default', '9.9.9.3', '9.9.9.3', 'IPAddress', '9.9.9.3', '{0,2,3}', 'normal', 'false', 'Processing', 'lookup/default/eb3ae7cf-6557-49f9-9797-6551f48916cf', '9c84ce0f-8061-45dc-89e8-efc3c5458d43', '2026-12-24 12:31:35.650322+00', null, null),
('25443605-849f-455f-836c-3b6a852bac37', '14', 'default', '9.9.2.1', '9.9.2.1', 'IPAddress', '9.9.2.1', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', '9289b661-b99a-400a-ba16-a38769bab664', '2026-12-24 12:31:36.014847+00', null, null),
('45094bd4-ed27-43a4-a41a-3bb455cc2de0', '13', 'default', '9.9.2.0', '9.9.2.0', 'IPAddress', '9.9.2.0', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', 'e4a5456d-6cb6-4a5c-b7ad-93acae958ac8', '2026-12-24 12:31:36.007875+00', null, null),
('dad748df-751c-4d9d-86aa-f92c75d52a1f', '15', 'default', '9.9.2.2', '9.9.2.2', 'IPAddress', '9.9.2.2', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', '3261aee0-3a81-4fed-9c50-247c2f63a63d', '2026-12-24 12:31:36.022687+00', null, null),
('998307c0-6a8f-47db-8ba1-01be82cfa57f', '16', 'default', '9.9.9.9', '9.9.9.9', 'IPAddress', '9.9.9.9', '{5}', 'normal', 'false', 'Pending', 'lookup/default/998307c0-6a8f-47db-8ba1-01be82cfa57f', '16b1545f-37ef-4859-8826-7b5e1718ebac', '2026-12-24 12:31:39.702326+00', null, null),
('0fbce5ba-4196-466e-addc-b56ea973f44e', '17', 'default', '9.9.9.4', '9.9.9.4', 'IPAddress', '9.9.9.4', '{0,2}', 'normal', 'false', 'Pending', 'lookup/default/0fbce5ba-4196-466e-addc-b56ea973f44e', '1963f6cd-35da-4963-8fef-511b39920e82', '2026-12-24 12:31:39.803455+00', null, null);

insert into lookup_results (lookup_id, service, tenant, result, error_code, error_message, duration_ms, cached_at, raw_location, completed_at) overriding system value values
('c8ef41c9-7d22-490f-b549-1b037b99cbf1', '5', 'default', '{"address":"8.8.8.8","found":true,"lists":["published"],"matches":[{"list":"published","range":"8.8.8.0/24","detail":"resolvers"}]}', null, null, '4', null, null, '2026-12-24 12:31:19.173811+00'),
('d5ab943f-0b15-4800-9ee7-423c27a26b09', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null, '0', '2026-12-24 12:31:16.383+00', '{"store":"postgres","key":"ca7d8b46-15b3-47ad-868a-381bf7b7e699","encoding":"gzip"}', '2026-12-24 12:31:26.710543+00'),
('d5ab943f-0b15-4800-9ee7-423c27a26b09', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-24 12:31:16.378+00', null, '2026-12-24 12:31:26.710543+00'),
('d5ab943f-0b15-4800-9ee7-423c27a26b09', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:26.73987+00'),
('ca7aeee5-afdf-437e-a9f8-a17348458c79', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null, '0', '2026-12-24 12:31:16.383+00', '{"store":"postgres","key":"ca7d8b46-15b3-47ad-868a-381bf7b7e699","encoding":"gzip"}', '2026-12-24 12:31:26.752413+00'),
('ca7aeee5-afdf-437e-a9f8-a17348458c79', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-24 12:31:16.378+00', null, '2026-12-24 12:31:26.752413+00'),
('ca7aeee5-afdf-437e-a9f8-a17348458c79', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:26.791311+00'),
('1b461fb4-4e54-4601-88d0-b5e0a1c75276', '0', 'default', '{"address":"8.8.4.4","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '8', null, null, '2026-12-24 12:31:26.872293+00'),
('1b461fb4-4e54-4601-88d0-b5e0a1c75276', '3', 'default', '{"address":"8.8.4.4","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-24 12:31:16.378+00', null, '2026-12-24 12:31:26.876545+00'),
('1b461fb4-4e54-4601-88d0-b5e0a1c75276', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"DOM-example.org","name":"example.org","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.org","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', null, null, '4', null, '{"store":"postgres","key":"46844e76-9114-4ebe-860e-b7d08cdd0d46","encoding":"gzip"}', '2026-12-24 12:31:26.879057+00'),
('582371b8-fe50-434a-bac1-184d8ff1386b', '1', 'default', '{"address":"127.0.0.1","method":"icmp","reachable":true,"packetsSent":4,"packetsReceived":4,"packetLoss":0,"minRoundtripMs":0.016,"averageRoundtripMs":0.038,"maxRoundtripMs":0.059}', null, null, '621', null, null, '2026-12-24 12:31:27.572332+00'),
('f6f34f27-d1ed-4517-9678-2d75ecc6aca6', '4', 'default', '{"found":true,"a":["8.8.4.4"],"aaaa":[],"cname":[],"mx":[],"ns":[],"txt":[],"spf":null,"dmarc":null,"dmarcDomain":null,"errors":[],"warnings":[]}', null, null, '5', null, null, '2026-12-24 12:31:27.675471+00'),
('f6f34f27-d1ed-4517-9678-2d75ecc6aca6', '100', 'default', '{"found":true,"score":7}', null, null, '3', null, null, '2026-12-24 12:31:27.675959+00'),
('9bf3d3d0-c493-4c93-8daa-6c210a5c71ec', '2', 'default', null, 'upstream_error', '{{registry}} answered with HTTP 400.', '2', null, null, '2026-12-24 12:31:27.75176+00'),
('19b66b37-9b40-4900-85c5-8784453ff786', '0', 'default', '{"address":"9.9.1.2","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:27.889029+00'),
('39c0027f-e62d-4bae-9a17-8eafe1068ddc', '0', 'default', '{"address":"9.9.1.1","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:27.889029+00'),
('e49d6aa6-117d-4537-8b22-7aea7f767697', '0', 'default', '{"address":"9.9.1.0","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:27.889029+00'),
('19b66b37-9b40-4900-85c5-8784453ff786', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.2","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.2","endAddress":"9.9.1.2","cidrs":["9.9.1.2/32"],"warnings":[]}', null, null, '5', null, '{"store":"postgres","key":"e1774bde-a7f0-448d-b6cb-9a48384075aa","encoding":"gzip"}', '2026-12-24 12:31:27.897257+00'),
('39c0027f-e62d-4bae-9a17-8eafe1068ddc', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.1","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.1","endAddress":"9.9.1.1","cidrs":["9.9.1.1/32"],"warnings":[]}', null, null, '5', null, '{"store":"postgres","key":"47b788ab-0d37-4ed3-a952-2d9a319bb138","encoding":"gzip"}', '2026-12-24 12:31:27.897257+00'),
('e49d6aa6-117d-4537-8b22-7aea7f767697', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.0","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.0","endAddress":"9.9.1.0","cidrs":["9.9.1.0/32"],"warnings":[]}', null, null, '5', null, '{"store":"postgres","key":"d4c00a6e-2b2e-4cc5-a202-8e0225236678","encoding":"gzip"}', '2026-12-24 12:31:27.897257+00'),
('d888e340-f0f3-48ab-821e-3ccd2fc03519', '0', 'default', '{"address":"9.9.9.2","found":true,"country":"US","countryName":"United States","region":"California","city":"Berkeley (North Berkeley)","latitude":37.8806,"longitude":-122.268,"asn":19281,"organization":"Quad9","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:27.953852+00'),
('d888e340-f0f3-48ab-821e-3ccd2fc03519', '3', 'default', '{"address":"9.9.9.2","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '3', null, null, '2026-12-24 12:31:27.959153+00'),
('eb3ae7cf-6557-49f9-9797-6551f48916cf', '3', 'default', '{"address":"9.9.9.3","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '3', null, null, '2026-12-24 12:31:35.734903+00'),
('eb3ae7cf-6557-49f9-9797-6551f48916cf', '0', 'default', '{"address":"9.9.9.3","found":true,"country":"US","countryName":"United States","region":"California","city":"Berkeley (North Berkeley)","latitude":37.8806,"longitude":-122.268,"asn":19281,"organization":"Quad9","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-24 12:31:35.728509+00');

insert into lookup_cache (tenant, service, subject, result, raw_location, cached_at, expires_at) overriding system value values
('default', '100', '5cebd800 8.8.8.8', '{"found":true,"score":7}', null, '2026-12-24 12:31:16.334356+00', '2026-12-24 13:31:16.334356+00'),
('default', '100', '5cebd800 8.8.8.9', '{"found":true,"score":7}', null, '2026-12-24 12:31:16.334356+00', '2026-12-24 13:31:16.334356+00'),
('default', '100', '5cebd800 9.9.3.1', '{"found":true,"score":7}', null, '2026-12-24 12:31:16.334356+00', '2026-12-24 13:31:16.334356+00'),
('default', '100', '5cebd800 example.net', '{"found":true,"score":7}', null, '2026-12-24 12:31:16.334356+00', '2026-12-24 13:31:16.334356+00'),
('default', '3', '8.8.4.4', '{"address":"8.8.4.4","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:31:16.37884+00', '2026-12-24 12:32:16.37884+00'),
('default', '3', '8.8.8.8', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:31:16.37884+00', '2026-12-24 12:32:16.37884+00'),
('default', '3', '8.8.8.9', '{"address":"8.8.8.9","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:31:16.37884+00', '2026-12-24 12:32:16.37884+00'),
('default', '3', '9.9.3.1', '{"address":"9.9.3.1","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:31:16.37884+00', '2026-12-24 12:32:16.37884+00'),
('default', '2', '8.8.8.8', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', '{"store":"postgres","key":"ca7d8b46-15b3-47ad-868a-381bf7b7e699","encoding":"gzip"}', '2026-12-24 12:31:16.383184+00', '2026-12-25 12:31:16.383184+00'),
('default', '2', '8.8.8.9', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.9","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"8.8.8.9","endAddress":"8.8.8.9","cidrs":["8.8.8.9/32"],"warnings":[]}', '{"store":"postgres","key":"2762634e-1583-49f7-9b83-22389648c6a3","encoding":"gzip"}', '2026-12-24 12:31:16.383184+00', '2026-12-25 12:31:16.383184+00'),
('default', '2', 'example.net', '{"found":true,"server":"{{registry}}","handle":"DOM-example.net","name":"example.net","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.net","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', '{"store":"postgres","key":"2f074859-85ae-4abf-9238-92de75f5afa0","encoding":"gzip"}', '2026-12-24 12:31:16.383184+00', '2026-12-25 12:31:16.383184+00'),
('default', '2', 'example.org', '{"found":true,"server":"{{registry}}","handle":"DOM-example.org","name":"example.org","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.org","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', '{"store":"postgres","key":"46844e76-9114-4ebe-860e-b7d08cdd0d46","encoding":"gzip"}', '2026-12-24 12:31:26.875345+00', '2026-12-25 12:31:26.875345+00'),
('default', '4', 'example.org', '{"found":true,"a":["8.8.4.4"],"aaaa":[],"cname":[],"mx":[],"ns":[],"txt":[],"spf":null,"dmarc":null,"dmarcDomain":null,"errors":[],"warnings":[]}', null, '2026-12-24 12:31:27.674404+00', '2026-12-24 12:32:27.674404+00'),
('default', '100', '5cebd800 example.org', '{"found":true,"score":7}', null, '2026-12-24 12:31:27.67513+00', '2026-12-24 13:31:27.67513+00'),
('default', '2', '9.9.1.0', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.0","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.0","endAddress":"9.9.1.0","cidrs":["9.9.1.0/32"],"warnings":[]}', '{"store":"postgres","key":"d4c00a6e-2b2e-4cc5-a202-8e0225236678","encoding":"gzip"}', '2026-12-24 12:31:27.896531+00', '2026-12-25 12:31:27.896531+00'),
('default', '2', '9.9.1.1', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.1","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.1","endAddress":"9.9.1.1","cidrs":["9.9.1.1/32"],"warnings":[]}', '{"store":"postgres","key":"47b788ab-0d37-4ed3-a952-2d9a319bb138","encoding":"gzip"}', '2026-12-24 12:31:27.896531+00', '2026-12-25 12:31:27.896531+00'),
('default', '2', '9.9.1.2', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.2","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"description":null,"startAddress":"9.9.1.2","endAddress":"9.9.1.2","cidrs":["9.9.1.2/32"],"warnings":[]}', '{"store":"postgres","key":"e1774bde-a7f0-448d-b6cb-9a48384075aa","encoding":"gzip"}', '2026-12-24 12:31:27.896531+00', '2026-12-25 12:31:27.896531+00'),
('default', '3', '9.9.9.2', '{"address":"9.9.9.2","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:31:27.957607+00', '2026-12-24 12:32:27.957607+00'),
('default', '3', '9.9.9.3', '{"address":"9.9.9.3","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-24 12:31:35.733166+00', '2026-12-24 12:32:35.733166+00');

insert into raw_answers (key, tenant, body, expires_at, gzipped) overriding system value values
('2f074859-85ae-4abf-9238-92de75f5afa0', 'default', null, '2027-01-01 13:31:16.375+00', '\x1f8b080000000000000375504d4bc34010fd2b32e74dd8d6ea21b760830a3615db8318f63026a35dd96ccaee185242febb6c522c56bdcdbc8f61deeba179fda0926f0c7a9f634d9040d5d4a82d08d8a1ad4c4096eb55441dd67b43b1250601a6da1dd53f71cfc89f1e9202b064dd122801d492e580f5d39896ac1b0b09387ad79e1d8eeb51b7440e57e752ce22398fe4e5562e127995c8eb1718c4f905eaf6fa1fffe20fbf1260b1264fae25377d740a926f66f1dd7ab3bdcf6fe3ec395d3d3e64f16821cb9a354dfadf758df40104b8c68ca2ef5c2ea46f4b7455ea1c1e02356e208a02de2c887e10c0d485e2b2a9c68ba79357a9410d5ffdfe48a5a1010000'),
('ca7d8b46-15b3-47ad-868a-381bf7b7e699', 'default', null, '2027-01-01 13:31:16.375+00', '\x1f8b08000000000000038d51cb4ec33010fc956ace4e65ca43282722c8ad441c72404439b8c9524c13a7b237a551947f47762a500542c817efececccac3da2dbbc53c5f78d722e532d2186de2f0cf1476777107853a66e3c9aa57974bb0c070266a6a6cfc9e3d33a8db2348780636539a96b4bce21c6379b4cfd1b5c75bd613b78f1f53ccebd435c4055ac0f8452800e64d863e37c4d2ad69d410c4b5bedd8aa509e780f8a7da8959417915c45f2329757b1bc8ee5cd0b262f6658b3a659eee7dea13d40c0764d207d9918f6590e95b27562ad1a7c2f541045815703314e024c4786407a54edbea14536bfa143290aecb4a9cf589ddda22ccb49fc2f89daf48efe0a41add2cd994318b93bfda45bd21c2b9896d327e28281b6f8010000'),
('2762634e-1583-49f7-9b83-22389648c6a3', 'default', null, '2027-01-01 13:31:16.375+00', '\x1f8b08000000000000038d51cb4ec33010fc956ace4e65ca43901311e456220e3920a21cdc6429a68953d99bd028cabf232715a8a242c817efececccac3da0d97c50c10f95722e51352184de2f0cf1676377107857a6ac3c9ac46970bbf4e70e0266a6c62fd1d3f33a0e923885806365392a4b4bce21c40f9b4c790e2e9ad6b0edbdf87a1ee7d621cca00ad61d2117a08e0c7b6c98af51c1ba31086169ab1d5b359547dea3621f6a25e545205781bc4ce55528af4379f38ad18b19d6ac6996fbbdf7d4ee21609b6a227d9b18f659ba42d932b256f5be37551059863703318c024c0786407c50f5bea24532bfa1432e32ecb4294f588ddd22cff351fc2f89dab48efe0a41b5d2d589c334727ffc49b7a439d6649a8f5f3e32f686f8010000'),
('46844e76-9114-4ebe-860e-b7d08cdd0d46', 'default', null, '2027-01-01 13:31:26.872+00', '\x1f8b080000000000000375504d4f835010fc2b66ce0ff25aab076ec41235b1d4d81e8c84c30a6bfb0c3c9ac74a6808ffdd008d8d5fb7ddd999c9ce74a85edf39939b82ea3aa6921120af4a32160a7bb2793120cbf5cae396ca43c17ee5765028f2fd89fd1daf85e4a346908032310d2355e086ad0c58378d6126a6b208e078676a7134ae27de9264709d6b3df3f4dcd3975bbd08f455a0af5fd0ab9f0edc1ecc3ffac51ffa54c152c935bb86ddf4d13948bc99f977ebcdf63ebef5a3e770f5f810f9a384ad18313cf17fd7359e8f5070553192be72b9217d9391cb43e7e8389cc60d2a49f066a1ba5e41b8152844538d174f676d9af669ff099390f219a1010000'),
('e1774bde-a7f0-448d-b6cb-9a48384075aa', 'default', null, '2027-01-01 13:31:27.895+00', '\x1f8b08000000000000038d51cb4ec33010fc956ace4ee48687d49c8820b71271e80111e5e0264b314d9dcade864655fe1d39ae40150871db9d9d9d197b4fe8d6ef54f37dab9c2bd48e9042ef6786f8a3b35b08bc29d3b41e2df255b48817f13c4e206002357fce1e9f967954e42b08385696b3a6b1e41c527cb3c934bfc17577306c072fbe0ceb7c70484ba89a754fa804a827c31e3b8532ab597706292c6db463aba6f6cc7b50ec432552ce239944f26a25af537993cadb178c5eccb0664d41eee7bba7f10001dbb513e9cbc4b0cfd2d7ca3699b56af0b3a983284bbc1a88d328c0746408e447b5dbb7342bc21f3a54a2c4569be682d5d90daaaa1ac5ff92a8f5c1d15f2168a7747be130addc9d2fe9620ab126d36afc040eb2297af8010000'),
('47b788ab-0d37-4ed3-a952-2d9a319bb138', 'default', null, '2027-01-01 13:31:27.895+00', '\x1f8b08000000000000038d51cb6e833010fc9568ce0699f421855351cb2d453d70a88a3838b04ddd8089ec85268af8f7ca10b58a5a55bdedcecece8cbd27749b77aaf8be51ce65aa25c4d0fb8521fee8ec0e026fcad48d47b3340f56e12a8cc2080266a6a6cfc9e3d33a0db2348780636539a96b4bce21c6379b4cfd1b5c75bd617bf4e2eb799d7b87b880aa580f8452800632ecb1d35c2615ebce2086a5ad766cd5d49e790f8a7da8a59451209781bccae5752c6f6279fb82d18b19d6ac6996fbf9ee697c8480ed9a89f46562d867192a65ebc45a75f4b3a983280abc1a88d328c0746008a407d5ee1b5a64f31f3a94a2c04e9bfa82d5d92dcab21cc5ff92a84defe8af10d42add5c384c2b77e74bba90e6589369397e026a63b12af8010000'),
('d4c00a6e-2b2e-4cc5-a202-8e0225236678', 'default', null, '2027-01-01 13:31:27.895+00', '\x1f8b08000000000000038d51cb6e833010fc9568ce0639e9430aa7a2965b8a7ae050157170609bba0113d91b1a84f8f7ca10b58a5a55bdedcecece8cbd03daed3b957c5f2be752d51022e8c3c2107fb4760f813765aadaa3699205eb701d2e430901335393e7f8f1699304699241c0b1b21c579525e710e19b4da6fa0d2edba361db7bf1cdbcce478728872a59778442803a32ecb1612ee392756b10c1d24e3bb66a6acfbc07c53ed44aca65205781bccae475246f2279fb82d18b19d6ac6996fbf9ee69dc43c0b6f544fa3231ecb374a5b2556cadeafd6cea20f21caf06621805984e0c81e4a49a434d8b74fe438742e4d86b535db05abb435114a3f85f12b53d3afa2b04354ad7170ed3caddf9922ea439d6645a8c9fb6d3c61af8010000');

insert into secrets (name, value) overriding system value values
('payloads', '\xa9489fd747ed16870f5560490403e74ec053f0638437a652a328a9b84cbafec9');

insert into users (id, tenant, username, username_folded, email, email_folded, full_name, phone_number, created_at) overriding system value values
('1', 'default', 'Shopper', 'shopper', 'shopper@example.org', 'shopper@example.org', 'Exämple O''Shopper', null, '2026-12-24 12:31:14.708+00'),
('2', 'other', 'other', 'other', 'other@example.org', 'other@example.org', null, null, '2026-12-24 12:31:14.762+00');

insert into addresses (id, tenant, user_id, name, line1, line2, city, region, postal_code, country) overriding system value values
('1', 'default', '1', 'Goods inward', '1 Main Street', null, 'Delft', null, null, 'NL');

insert into todos (id, tenant, user_id, title, description, created_at, completed_at, deleted_at) overriding system value values
('1', 'default', '1', 'open', 'One
and "two"', '2026-12-24 12:31:14.838+00', null, null),
('2', 'default', '1', 'completed', 'One
and "two"', '2026-12-24 12:31:14.868+00', '2026-12-24 12:31:15.028+00', null),
('3', 'default', '1', 'deleted', 'One
and "two"', '2026-12-24 12:31:14.895+00', null, '2026-12-24 12:31:15.06+00');

insert into products (tenant, id, seq, name, description, price, discounted_price, currency, available_stock, reserved_stock, max_stock, active) overriding system value values
('default', 'pot', '2', 'Teapot', null, '2500', null, 'USD', '29', '5', null, 'true'),
('default', 'tea', '1', 'Green tea', null, '1250', '999', 'USD', '80', '10', '500', 'true');

insert into stock_movements (tenant, product_id, id, kind, delta, reserved_delta, reason, order_id, at) overriding system value values
('default', 'tea', '1', 'set', '90', '0', null, null, '2026-12-24 12:31:19.709915+00'),
('default', 'pot', '2', 'import', '40', '0', null, null, '2026-12-24 12:31:19.740311+00'),
('default', 'tea', '3', 'adjust', '10', '0', 'A delivery', null, '2026-12-24 12:31:19.748535+00'),
('default', 'pot', '4', 'reserve', '-1', '1', null, '1f879946-098d-491e-833a-24015b29ec40', '2026-12-24 12:31:19.863682+00'),
('default', 'tea', '5', 'reserve', '-2', '2', null, '1f879946-098d-491e-833a-24015b29ec40', '2026-12-24 12:31:19.863777+00'),
('default', 'pot', '6', 'release', '1', '-1', null, '1f879946-098d-491e-833a-24015b29ec40', '2026-12-24 12:31:19.985292+00'),
('default', 'tea', '7', 'release', '2', '-2', null, '1f879946-098d-491e-833a-24015b29ec40', '2026-12-24 12:31:19.985314+00'),
('default', 'pot', '8', 'reserve', '-1', '1', null, 'f86dd533-2a79-4d6d-a549-9369ef8459ce', '2026-12-24 12:31:20.047861+00'),
('default', 'tea', '9', 'reserve', '-2', '2', null, 'f86dd533-2a79-4d6d-a549-9369ef8459ce', '2026-12-24 12:31:20.047892+00'),
('default', 'pot', '10', 'release', '1', '-1', null, 'f86dd533-2a79-4d6d-a549-9369ef8459ce', '2026-12-24 12:31:20.338441+00'),
('default', 'tea', '11', 'release', '2', '-2', null, 'f86dd533-2a79-4d6d-a549-9369ef8459ce', '2026-12-24 12:31:20.338466+00'),
('default', 'pot', '12', 'reserve', '-1', '1', null, 'f703c2a9-1f10-4009-a690-5cc24ef5bf23', '2026-12-24 12:31:20.410302+00'),
('default', 'tea', '13', 'reserve', '-2', '2', null, 'f703c2a9-1f10-4009-a690-5cc24ef5bf23', '2026-12-24 12:31:20.410328+00'),
('default', 'pot', '14', 'release', '1', '-1', null, 'f703c2a9-1f10-4009-a690-5cc24ef5bf23', '2026-12-24 12:31:25.218619+00'),
('default', 'tea', '15', 'release', '2', '-2', null, 'f703c2a9-1f10-4009-a690-5cc24ef5bf23', '2026-12-24 12:31:25.218642+00'),
('default', 'pot', '16', 'reserve', '-1', '1', null, '5d24d792-27dd-4202-afa6-6fc59baa0718', '2026-12-24 12:31:25.288786+00'),
('default', 'tea', '17', 'reserve', '-2', '2', null, '5d24d792-27dd-4202-afa6-6fc59baa0718', '2026-12-24 12:31:25.28881+00'),
('default', 'pot', '18', 'ship', '0', '-1', null, '5d24d792-27dd-4202-afa6-6fc59baa0718', '2026-12-24 12:31:25.458644+00'),
('default', 'tea', '19', 'ship', '0', '-2', null, '5d24d792-27dd-4202-afa6-6fc59baa0718', '2026-12-24 12:31:25.458667+00'),
('default', 'tea', '20', 'return', '1', '0', null, '5d24d792-27dd-4202-afa6-6fc59baa0718', '2026-12-24 12:31:25.560577+00'),
('default', 'pot', '21', 'reserve', '-1', '1', null, '70be5753-9e05-4272-b261-59ef90b9cfea', '2026-12-24 12:31:25.607964+00'),
('default', 'tea', '22', 'reserve', '-2', '2', null, '70be5753-9e05-4272-b261-59ef90b9cfea', '2026-12-24 12:31:25.607987+00'),
('default', 'pot', '23', 'ship', '0', '-1', null, '70be5753-9e05-4272-b261-59ef90b9cfea', '2026-12-24 12:31:25.690257+00'),
('default', 'tea', '24', 'ship', '0', '-2', null, '70be5753-9e05-4272-b261-59ef90b9cfea', '2026-12-24 12:31:25.690281+00'),
('default', 'pot', '25', 'reserve', '-1', '1', null, 'cf9330c4-388a-4fe2-9e82-622214fbe5c2', '2026-12-24 12:31:25.8316+00'),
('default', 'tea', '26', 'reserve', '-2', '2', null, 'cf9330c4-388a-4fe2-9e82-622214fbe5c2', '2026-12-24 12:31:25.831622+00'),
('default', 'pot', '27', 'ship', '0', '-1', null, 'cf9330c4-388a-4fe2-9e82-622214fbe5c2', '2026-12-24 12:31:26.036903+00'),
('default', 'tea', '28', 'ship', '0', '-2', null, 'cf9330c4-388a-4fe2-9e82-622214fbe5c2', '2026-12-24 12:31:26.03693+00'),
('default', 'tea', '29', 'return', '1', '0', null, 'cf9330c4-388a-4fe2-9e82-622214fbe5c2', '2026-12-24 12:31:26.109315+00'),
('default', 'pot', '30', 'reserve', '-1', '1', null, '3f2edd28-48a0-4037-9144-16da41a26138', '2026-12-24 12:31:26.249607+00'),
('default', 'tea', '31', 'reserve', '-2', '2', null, '3f2edd28-48a0-4037-9144-16da41a26138', '2026-12-24 12:31:26.249632+00'),
('default', 'pot', '32', 'ship', '0', '-1', null, '3f2edd28-48a0-4037-9144-16da41a26138', '2026-12-24 12:31:26.395315+00'),
('default', 'tea', '33', 'ship', '0', '-2', null, '3f2edd28-48a0-4037-9144-16da41a26138', '2026-12-24 12:31:26.395339+00'),
('default', 'pot', '34', 'reserve', '-1', '1', null, 'f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', '2026-12-24 12:31:26.525095+00'),
('default', 'tea', '35', 'reserve', '-2', '2', null, 'f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', '2026-12-24 12:31:26.525141+00'),
('default', 'pot', '36', 'ship', '0', '-1', null, 'f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', '2026-12-24 12:31:26.651823+00'),
('default', 'tea', '37', 'ship', '0', '-2', null, 'f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', '2026-12-24 12:31:26.651847+00'),
('default', 'pot', '38', 'reserve', '-1', '1', null, '124c550f-171e-4717-9c2c-a05b33a73488', '2026-12-24 12:31:30.439766+00'),
('default', 'tea', '39', 'reserve', '-2', '2', null, '124c550f-171e-4717-9c2c-a05b33a73488', '2026-12-24 12:31:30.439801+00'),
('default', 'pot', '40', 'reserve', '-1', '1', null, '48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e', '2026-12-24 12:31:30.514314+00'),
('default', 'tea', '41', 'reserve', '-2', '2', null, '48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e', '2026-12-24 12:31:30.514357+00'),
('default', 'pot', '42', 'reserve', '-1', '1', null, 'c6566308-95de-4ca0-8bb8-5403275a7490', '2026-12-24 12:31:30.652847+00'),
('default', 'tea', '43', 'reserve', '-2', '2', null, 'c6566308-95de-4ca0-8bb8-5403275a7490', '2026-12-24 12:31:30.652963+00'),
('default', 'pot', '44', 'reserve', '-1', '1', null, '520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '2026-12-24 12:31:30.720524+00'),
('default', 'tea', '45', 'reserve', '-2', '2', null, '520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '2026-12-24 12:31:30.720546+00'),
('default', 'pot', '46', 'ship', '0', '-1', null, '520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '2026-12-24 12:31:30.860947+00'),
('default', 'tea', '47', 'ship', '0', '-2', null, '520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '2026-12-24 12:31:30.860977+00'),
('default', 'pot', '48', 'reserve', '-1', '1', null, '6c05fca0-4855-4029-b4e3-55082f3b6eb0', '2026-12-24 12:31:30.919497+00'),
('default', 'tea', '49', 'reserve', '-2', '2', null, '6c05fca0-4855-4029-b4e3-55082f3b6eb0', '2026-12-24 12:31:30.919527+00'),
('default', 'pot', '50', 'reserve', '-1', '1', null, 'e3bca7fb-b809-4679-98a2-78210e732593', '2026-12-24 12:31:35.93345+00'),
('default', 'tea', '51', 'reserve', '-2', '2', null, 'e3bca7fb-b809-4679-98a2-78210e732593', '2026-12-24 12:31:35.933478+00');

insert into orders (id, seq, tenant, user_id, workflow_id, status, needs_attention, document, reference) overriding system value values
('83aa822a-dedd-421f-b184-5bca44115046', '1', 'default', '1', 'order/default/83aa822a-dedd-421f-b184-5bca44115046', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:19.763Z","requestId":"6bae12d6-7ead-4a05-b9f1-bc338f62ee67","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"Insufficient stock","failedItems":[{"productId":"tea","requested":1000,"available":100,"reason":"Insufficient stock"}],"lines":[{"productId":"tea","name":"Green tea","quantity":1000,"unitPrice":1250,"discount":251000,"tax":199800,"total":1198800,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":1252500,"discount":251000,"tax":200300,"shipping":0,"total":1201800},"stock":"none","payment":{"method":"COD","stage":"unpaid","closed":true,"amount":0,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:19.763Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:19.813Z","status":"Cancelled","by":"system","reason":"Insufficient stock"}],"timeline":[{"at":"2026-12-24T12:31:19.763Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:19.813Z","kind":"status","text":"Cancelled: Insufficient stock"}]}', null),
('1f879946-098d-491e-833a-24015b29ec40', '2', 'default', '1', 'order/default/1f879946-098d-491e-833a-24015b29ec40', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:19.824Z","requestId":"998c1b4c-0cb8-4e1f-a760-a22f00cf4537","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"The payment was declined.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"unpaid","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798115479884,"reference":"1f879946-098d-491e-833a-24015b29ec40","url":"http://sagather.example/pay/VRVz0L3PrcZxtgmg1y01zPTIJ4zOMn0B"},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:19.824Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:19.888Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:19.942Z","status":"Cancelling","by":"system","reason":"The payment was declined."},{"at":"2026-12-24T12:31:20.002Z","status":"Cancelled","by":"system","reason":"The payment was declined."}],"timeline":[{"at":"2026-12-24T12:31:19.824Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:19.863Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:19.888Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:19.888Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:19.942Z","kind":"status","text":"Cancelling: The payment was declined."},{"at":"2026-12-24T12:31:19.964Z","kind":"undo","text":"Checkout closed"},{"at":"2026-12-24T12:31:19.985Z","kind":"undo","text":"Stock released"},{"at":"2026-12-24T12:31:20.002Z","kind":"status","text":"Cancelled"}]}', null),
('f703c2a9-1f10-4009-a690-5cc24ef5bf23', '4', 'default', '1', 'order/default/f703c2a9-1f10-4009-a690-5cc24ef5bf23', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:20.368Z","requestId":"0e053914-cdb6-4c57-bb67-2ad83a859592","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"On request.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798115480434,"reference":"f703c2a9-1f10-4009-a690-5cc24ef5bf23","url":"http://sagather.example/pay/Vg0_u3pSWO0y7unqX_j4e7GtYVqrVfVc"},"shipment":{"state":"cancelled","remote":true,"unanswered":0,"trackingNumber":"TRACK-f703c2a9-1f10-4009-a690-5cc24ef5bf23","lastError":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}"},"refunds":[{"items":[],"value":15398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":0,"running":false,"createdAt":"2026-12-24T12:31:25.222Z","id":"4d8d3222-4ca5-4cba-af6f-310ed11dc024","kind":"cancellation","amount":15398}],"attention":[],"history":[{"at":"2026-12-24T12:31:20.368Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:20.440Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:20.474Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:20.519Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:20.559Z","status":"Cancelling","by":"admin","reason":"On request."},{"at":"2026-12-24T12:31:25.187Z","status":"Cancelling","by":"admin","reason":"resolve \"cancel shipment\": Cancelled by phone"},{"at":"2026-12-24T12:31:25.244Z","status":"Cancelled","by":"system","reason":"On request."}],"timeline":[{"at":"2026-12-24T12:31:20.368Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:20.410Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:20.440Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:20.440Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:20.474Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:20.474Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:20.496Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:20.519Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:20.519Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:20.559Z","kind":"status","text":"Cancelling: On request."},{"at":"2026-12-24T12:31:25.187Z","kind":"status","text":"Cancelling: resolve \"cancel shipment\": Cancelled by phone"},{"at":"2026-12-24T12:31:25.219Z","kind":"undo","text":"Stock released"},{"at":"2026-12-24T12:31:25.224Z","kind":"undo","text":"Refund succeeded"},{"at":"2026-12-24T12:31:25.244Z","kind":"status","text":"Cancelled"}]}', null),
('f86dd533-2a79-4d6d-a549-9369ef8459ce', '3', 'default', '1', 'order/default/f86dd533-2a79-4d6d-a549-9369ef8459ce', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:20.020Z","requestId":"dad43538-a98d-40a0-aa85-fa5bda241f69","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"Ordered twice","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798115480066,"reference":"f86dd533-2a79-4d6d-a549-9369ef8459ce","url":"http://sagather.example/pay/vC_mUrfgLNFAjevN-FzIqwhFDdJHdNk1"},"shipment":{"state":"cancelled","remote":true,"unanswered":0,"trackingNumber":"TRACK-f86dd533-2a79-4d6d-a549-9369ef8459ce"},"refunds":[{"items":[],"value":15398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":0,"running":false,"createdAt":"2026-12-24T12:31:20.310Z","id":"c4568738-8d7a-4f0b-921e-dc3c9cd5bb3f","kind":"cancellation","amount":15398}],"attention":[],"history":[{"at":"2026-12-24T12:31:20.020Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:20.068Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:20.106Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:20.165Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:20.250Z","status":"Cancelling","by":"admin","reason":"Ordered twice"},{"at":"2026-12-24T12:31:20.358Z","status":"Cancelled","by":"system","reason":"Ordered twice"}],"timeline":[{"at":"2026-12-24T12:31:20.020Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:20.048Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:20.068Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:20.068Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:20.106Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:20.106Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:20.136Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:20.165Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:20.165Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:20.250Z","kind":"status","text":"Cancelling: Ordered twice"},{"at":"2026-12-24T12:31:20.285Z","kind":"undo","text":"Shipment cancelled"},{"at":"2026-12-24T12:31:20.313Z","kind":"undo","text":"Refund succeeded"},{"at":"2026-12-24T12:31:20.338Z","kind":"undo","text":"Stock released"},{"at":"2026-12-24T12:31:20.358Z","kind":"status","text":"Cancelled"}]}', null),
('c6566308-95de-4ca0-8bb8-5403275a7490', '12', 'default', '1', 'order/default/c6566308-95de-4ca0-8bb8-5403275a7490', 'Confirmed', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":{"id":"cc1b4aa7-722c-4441-8530-3fde0d2a471d","revision":1,"address":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Gouda","region":null,"postalCode":null,"country":"NL"},"status":"Pending","reason":null},"createdAt":"2026-12-24T12:31:30.589Z","requestId":"c38c6569-6491-4c23-9f4e-00a955fe62aa","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-c6566308-95de-4ca0-8bb8-5403275a7490"},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:30.589Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:30.653Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:30.679Z","status":"Confirmed","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:31:30.589Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:30.653Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:30.653Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:30.679Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:30.679Z","kind":"status","text":"Confirmed"}]}', null),
('f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', '9', 'default', '1', 'order/default/f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:26.491Z","requestId":"f1709193-91bd-46fd-9960-eea24c9d6e5f","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115486543,"reference":"f14f61a7-ee1c-4fe3-8522-bfb8cfa66597","url":"http://sagather.example/pay/owcmADjxEooGnHJwytBgA8Wkvg9W-Grr"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":1}],"value":1199,"state":"pending","attempt":1,"restock":"pending","notices":0,"noticesSeen":0,"runs":1,"running":true,"createdAt":"2026-12-24T12:31:39.797Z","id":"dedcba8e-8d7d-41a2-a306-97372d642561","kind":"return","shipping":false,"amount":1199}],"attention":[],"history":[{"at":"2026-12-24T12:31:26.491Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:26.545Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:26.572Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:26.613Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:26.651Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:31:26.687Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:31:26.491Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:26.525Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:26.545Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:26.545Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:26.572Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:26.572Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:26.595Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:26.613Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:26.613Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:26.651Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:31:26.687Z","kind":"status","text":"Delivered"}]}', null),
('48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e', '11', 'default', '1', 'order/default/48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e', 'Confirmed', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":{"id":"88f2f597-4acb-4edb-a3bf-13ceb288a2da","revision":1,"address":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Leiden","region":null,"postalCode":null,"country":"NL"},"status":"Applied","reason":null},"createdAt":"2026-12-24T12:31:30.474Z","requestId":"31c00a9f-292c-4933-8ac6-4fe32aa02edc","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Leiden","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-48b4a2cb-f5cd-4c64-aa05-88925b4d2d2e"},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:30.474Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:30.514Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:30.538Z","status":"Confirmed","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:31:30.474Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:30.514Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:30.514Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:30.538Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:30.538Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:30.582Z","kind":"step","text":"Shipping address changed"}]}', null),
('520cee2d-0ec1-440f-bfe3-bd4fc415ee51', '13', 'default', '1', 'order/default/520cee2d-0ec1-440f-bfe3-bd4fc415ee51', 'Shipped', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:30.689Z","requestId":"b5600abe-4021-4fd1-ad02-30101bb3a1e5","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115490739,"reference":"520cee2d-0ec1-440f-bfe3-bd4fc415ee51","url":"http://sagather.example/pay/1YWn1oqr5SeERhYvp_CeP_zR4Qosf6s1"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-520cee2d-0ec1-440f-bfe3-bd4fc415ee51"},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:30.689Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:30.742Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:30.769Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:30.815Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:30.861Z","status":"Shipped","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:31:30.689Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:30.720Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:30.742Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:30.742Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:30.769Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:30.769Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:30.788Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:30.815Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:30.815Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:30.861Z","kind":"status","text":"Shipped"}]}', null),
('6c05fca0-4855-4029-b4e3-55082f3b6eb0', '14', 'default', '1', 'order/default/6c05fca0-4855-4029-b4e3-55082f3b6eb0', 'Cancelling', 'true', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:30.886Z","requestId":"bd6cc55d-370f-419f-83b1-db4f4701d6e7","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"On request.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115490936,"reference":"6c05fca0-4855-4029-b4e3-55082f3b6eb0","url":"http://sagather.example/pay/Qvn0im4Cl2dSwP66civn72E4ImJ8J2BL"},"shipment":{"state":"cancelling","remote":true,"unanswered":0,"trackingNumber":"TRACK-6c05fca0-4855-4029-b4e3-55082f3b6eb0","lastError":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}"},"refunds":[],"attention":[{"subject":"6c05fca0-4855-4029-b4e3-55082f3b6eb0","step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-24T12:31:35.639Z"}],"history":[{"at":"2026-12-24T12:31:30.886Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:30.938Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:30.964Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:31.009Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:31.044Z","status":"Cancelling","by":"admin","reason":"On request."}],"timeline":[{"at":"2026-12-24T12:31:30.886Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:30.919Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:30.938Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:30.938Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:30.964Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:30.964Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:30.988Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:31.009Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:31.009Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:31.044Z","kind":"status","text":"Cancelling: On request."}]}', null),
('5d24d792-27dd-4202-afa6-6fc59baa0718', '5', 'default', '1', 'order/default/5d24d792-27dd-4202-afa6-6fc59baa0718', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:25.253Z","requestId":"d72c7cf7-4466-4aca-9582-a6cb36e1f482","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115485320,"reference":"5d24d792-27dd-4202-afa6-6fc59baa0718","url":"http://sagather.example/pay/bOVuJikI2wnxu_98b5inT7_bT8K9uBaA"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":1}],"value":1199,"state":"succeeded","attempt":1,"restock":"done","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:31:25.523Z","id":"adb9611a-8dab-4b6d-906d-fc142017d081","kind":"return","shipping":false,"amount":1199}],"attention":[],"history":[{"at":"2026-12-24T12:31:25.253Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:25.322Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:25.368Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:25.418Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:25.458Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:31:25.496Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:31:25.253Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:25.288Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:25.322Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:25.322Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:25.368Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:25.368Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:25.394Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:25.418Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:25.418Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:25.458Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:31:25.496Z","kind":"status","text":"Delivered"},{"at":"2026-12-24T12:31:25.561Z","kind":"step","text":"Return restocked"},{"at":"2026-12-24T12:31:25.563Z","kind":"step","text":"Refund succeeded"}]}', null),
('70be5753-9e05-4272-b261-59ef90b9cfea', '6', 'default', '1', 'order/default/70be5753-9e05-4272-b261-59ef90b9cfea', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:25.574Z","requestId":"c8a77603-9e4d-41dc-b54f-d3fff1bb2434","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":2},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":1}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"COD","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":2},{"productId":"pot","quantity":1}],"value":5398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:31:25.756Z","id":"4427bf18-5845-4ad4-b562-d5bc052e463e","kind":"return","shipping":false,"amount":5398}],"attention":[],"history":[{"at":"2026-12-24T12:31:25.574Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:25.608Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:25.636Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:25.690Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:31:25.729Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:31:25.574Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:25.608Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:25.608Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:25.636Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:25.636Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:25.690Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:31:25.729Z","kind":"step","text":"Cash collected"},{"at":"2026-12-24T12:31:25.729Z","kind":"status","text":"Delivered"},{"at":"2026-12-24T12:31:25.786Z","kind":"step","text":"Refund succeeded"}]}', null),
('cf9330c4-388a-4fe2-9e82-622214fbe5c2', '7', 'default', '1', 'order/default/cf9330c4-388a-4fe2-9e82-622214fbe5c2', 'Delivered', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[{"id":"11445e8d-9fd3-40b1-a21c-baa08734bfce","items":[{"productId":"tea","quantity":1}],"shipping":false,"rejected":false,"reason":null,"createdAt":"2026-12-24T12:31:26.148Z"}],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:25.795Z","requestId":"a85091c4-e540-41dd-9939-7006de9f5c2b","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115485861,"reference":"cf9330c4-388a-4fe2-9e82-622214fbe5c2","url":"http://sagather.example/pay/kNsnp2POl5_KXKK7kBbUXoN51T8cMRSA"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"items":[{"productId":"tea","quantity":1}],"value":1199,"state":"succeeded","attempt":1,"restock":"done","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:31:26.108Z","id":"f094c5bd-15db-44b0-92f2-e668a75bea40","kind":"return","shipping":false,"amount":1199,"received":true},{"items":[],"value":150,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:31:26.160Z","id":"92c13eae-3efe-427e-8937-9191355828f3","kind":"amount","amount":150,"reason":"Late"}],"attention":[],"history":[{"at":"2026-12-24T12:31:25.795Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:25.864Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:25.910Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:25.979Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:26.037Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:31:26.074Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:31:25.795Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:25.831Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:25.864Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:25.864Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:25.910Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:25.910Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:25.948Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:25.979Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:25.979Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:26.037Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:31:26.074Z","kind":"status","text":"Delivered"},{"at":"2026-12-24T12:31:26.101Z","kind":"step","text":"Return requested"},{"at":"2026-12-24T12:31:26.108Z","kind":"step","text":"Return received"},{"at":"2026-12-24T12:31:26.108Z","kind":"step","text":"Return restocked"},{"at":"2026-12-24T12:31:26.140Z","kind":"step","text":"Refund succeeded"},{"at":"2026-12-24T12:31:26.148Z","kind":"step","text":"Return requested"},{"at":"2026-12-24T12:31:26.202Z","kind":"step","text":"Refund succeeded"}]}', null),
('3f2edd28-48a0-4037-9144-16da41a26138', '8', 'default', '1', 'order/default/3f2edd28-48a0-4037-9144-16da41a26138', 'Cancelled', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:26.214Z","requestId":"113c4be7-11bf-49e4-b37c-3786c3464728","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"The parcel was not delivered.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1798115486268,"reference":"3f2edd28-48a0-4037-9144-16da41a26138","url":"http://sagather.example/pay/w2LvJ4Jp7mepW5mj5TJcqfmotJFZz25_"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-3f2edd28-48a0-4037-9144-16da41a26138"},"refunds":[{"items":[],"value":15398,"state":"succeeded","attempt":1,"restock":"no","notices":0,"noticesSeen":0,"runs":1,"running":false,"createdAt":"2026-12-24T12:31:26.435Z","id":"a8eaa9a1-1650-4125-9d54-1e27369ece5b","kind":"undelivered","amount":15398}],"attention":[],"history":[{"at":"2026-12-24T12:31:26.214Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:26.270Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:26.309Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-24T12:31:26.355Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-24T12:31:26.395Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-24T12:31:26.436Z","status":"Cancelled","by":"admin","reason":"The parcel was not delivered."}],"timeline":[{"at":"2026-12-24T12:31:26.214Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:26.249Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:26.270Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:26.270Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:26.309Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:26.309Z","kind":"status","text":"Confirming"},{"at":"2026-12-24T12:31:26.332Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-24T12:31:26.355Z","kind":"step","text":"Payment captured"},{"at":"2026-12-24T12:31:26.355Z","kind":"status","text":"Confirmed"},{"at":"2026-12-24T12:31:26.395Z","kind":"status","text":"Shipped"},{"at":"2026-12-24T12:31:26.436Z","kind":"status","text":"Cancelled: The parcel was not delivered."},{"at":"2026-12-24T12:31:26.476Z","kind":"step","text":"Refund succeeded"}]}', null),
('124c550f-171e-4717-9c2c-a05b33a73488', '10', 'default', '1', 'order/default/124c550f-171e-4717-9c2c-a05b33a73488', 'AwaitingPayment', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:30.398Z","requestId":"7ca18ab4-729f-42af-9be4-68c33ffe5801","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115490462,"reference":"124c550f-171e-4717-9c2c-a05b33a73488","url":"http://sagather.example/pay/quIJHBXaOjl7r1dwyt144MO9s8DXR62A"},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:30.398Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:30.465Z","status":"AwaitingPayment","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:31:30.398Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:30.439Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:30.465Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:30.465Z","kind":"status","text":"AwaitingPayment"}]}', null),
('e3bca7fb-b809-4679-98a2-78210e732593', '15', 'default', '1', 'order/default/e3bca7fb-b809-4679-98a2-78210e732593', 'Confirming', 'false', '{"reference":null,"metadata":null,"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:35.902Z","requestId":"701489f0-e4db-47bf-a213-5a8349219d0c","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"authorized","closed":false,"amount":15398,"amountStep":1,"requestedAt":1798115495951,"reference":"e3bca7fb-b809-4679-98a2-78210e732593","url":"http://sagather.example/pay/egEI4EphWTrRJBF364gVYeuEwrK6zdA_"},"shipment":{"state":"requested","remote":true,"unanswered":1,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:35.902Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-24T12:31:35.953Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-24T12:31:35.986Z","status":"Confirming","by":"system","reason":null}],"timeline":[{"at":"2026-12-24T12:31:35.902Z","kind":"status","text":"Pending"},{"at":"2026-12-24T12:31:35.933Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-24T12:31:35.953Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-24T12:31:35.953Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-24T12:31:35.986Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-24T12:31:35.986Z","kind":"status","text":"Confirming"}]}', null),
('be18b37b-727d-412b-b42d-4a419e2e23b1', '16', 'default', '1', 'order/default/be18b37b-727d-412b-b42d-4a419e2e23b1', 'Pending', 'false', '{"reference":"WEB-1","metadata":{"gift":true},"charges":{},"expectedTotal":null,"checkoutUrls":{},"returnRequests":[],"disputes":[],"addressChange":null,"createdAt":"2026-12-24T12:31:39.761Z","requestId":"9826c498-24d2-4c3e-9df7-5818621613df","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","pricesIncludeTax":false,"taxShipping":false,"shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":300,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"none","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":0,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-24T12:31:39.761Z","status":"Pending","by":"admin","reason":null}],"timeline":[{"at":"2026-12-24T12:31:39.761Z","kind":"status","text":"Pending"}]}', 'WEB-1');

insert into sandbox_checkouts (order_id, tenant, token, state) overriding system value values
('1f879946-098d-491e-833a-24015b29ec40', 'default', 'VRVz0L3PrcZxtgmg1y01zPTIJ4zOMn0B', 'declined'),
('f86dd533-2a79-4d6d-a549-9369ef8459ce', 'default', 'vC_mUrfgLNFAjevN-FzIqwhFDdJHdNk1', 'captured'),
('f703c2a9-1f10-4009-a690-5cc24ef5bf23', 'default', 'Vg0_u3pSWO0y7unqX_j4e7GtYVqrVfVc', 'captured'),
('5d24d792-27dd-4202-afa6-6fc59baa0718', 'default', 'bOVuJikI2wnxu_98b5inT7_bT8K9uBaA', 'captured'),
('cf9330c4-388a-4fe2-9e82-622214fbe5c2', 'default', 'kNsnp2POl5_KXKK7kBbUXoN51T8cMRSA', 'captured'),
('3f2edd28-48a0-4037-9144-16da41a26138', 'default', 'w2LvJ4Jp7mepW5mj5TJcqfmotJFZz25_', 'captured'),
('f14f61a7-ee1c-4fe3-8522-bfb8cfa66597', 'default', 'owcmADjxEooGnHJwytBgA8Wkvg9W-Grr', 'captured'),
('520cee2d-0ec1-440f-bfe3-bd4fc415ee51', 'default', '1YWn1oqr5SeERhYvp_CeP_zR4Qosf6s1', 'captured'),
('6c05fca0-4855-4029-b4e3-55082f3b6eb0', 'default', 'Qvn0im4Cl2dSwP66civn72E4ImJ8J2BL', 'captured'),
('124c550f-171e-4717-9c2c-a05b33a73488', 'default', 'quIJHBXaOjl7r1dwyt144MO9s8DXR62A', 'open'),
('e3bca7fb-b809-4679-98a2-78210e732593', 'default', 'egEI4EphWTrRJBF364gVYeuEwrK6zdA_', 'authorized');

insert into subscriptions (id, seq, tenant, name, topic, patterns, match_headers, ttl_ms, prefetch, lease_ms, max_deliveries, webhook_url, disabled, declared_at, deleted_at, last_error, failed_tries) overriding system value values
('53194b6b-3fd3-42a6-bebf-5a821c8bf1e0', '1', 'default', 'kitchen', 'shop', '{order.#}', '{}', null, '10', '43200000', '20', null, 'false', '2026-12-24 12:31:16.718148+00', null, null, '0'),
('2965a3db-d242-453f-8e3c-4fd0cb599e3e', '2', 'default', null, 'shop', '{#}', '{"urgent":true}', null, '10', '30000', '20', null, 'false', '2026-12-24 12:31:16.737276+00', '2026-12-24 12:31:16.827502+00', null, '0'),
('8dd4617d-6ed0-4ad2-87b8-34bf4f8a1356', '3', 'default', 'hook', 'hooks', '{#}', '{}', null, '10', '30000', '20', '{{receiver}}', 'false', '2026-12-24 12:31:16.832029+00', null, null, '0'),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '4', 'default', 'events', 'system', '{order.attention,gather.*}', '{}', null, '10', '30000', '20', null, 'false', '2026-12-24 12:31:16.922918+00', null, null, '0'),
('5f22fc6c-f86b-4f13-a884-c6d093667357', '5', 'default', 'callback-a718fcd9dac62dd8f6f062f1', '', '{#}', '{}', null, '10', '30000', '20', '{{receiver}}', 'false', '2026-12-24 12:31:16.94757+00', null, null, '0');

insert into messages (subscription_id, seq, id, tenant, routing_key, headers, body, bytes, published_at, expires_at, state, delivery_count, consumer, lease, held_until, dead_reason, dead_at, last_error) overriding system value values
('2965a3db-d242-453f-8e3c-4fd0cb599e3e', '1', 'b84cbc59-e06a-4fb3-9ad3-1d8e789a078b', 'default', 'order.food', '{"urgent":true}', '"rejected"', '25', '2026-12-24 12:31:16.762382+00', null, 'ready', '0', null, null, null, null, null, null),
('53194b6b-3fd3-42a6-bebf-5a821c8bf1e0', '2', 'b84cbc59-e06a-4fb3-9ad3-1d8e789a078b', 'default', 'order.food', '{"urgent":true}', '"rejected"', '25', '2026-12-24 12:31:16.762382+00', null, 'dead', '1', null, '6cdc09b55cad4316', '2026-12-24 12:31:16.777513+00', 'rejected', '2026-12-24 12:31:16.777513+00', null),
('2965a3db-d242-453f-8e3c-4fd0cb599e3e', '3', 'a9346c6f-576c-4ceb-bb05-f72828e9c4b2', 'default', 'order.food', '{"urgent":true}', '"delayed"', '24', '2026-12-24 12:31:16.788914+00', null, 'ready', '0', null, null, null, null, null, null),
('53194b6b-3fd3-42a6-bebf-5a821c8bf1e0', '4', 'a9346c6f-576c-4ceb-bb05-f72828e9c4b2', 'default', 'order.food', '{"urgent":true}', '"delayed"', '24', '2026-12-24 12:31:16.788914+00', null, 'held', '1', null, 'd12f35eefa05dc14', '2026-12-25 12:31:16.796621+00', null, null, null),
('2965a3db-d242-453f-8e3c-4fd0cb599e3e', '5', '6f0b1b56-3ff3-46ef-b3c2-88898deac571', 'default', 'order.food', '{"urgent":true}', '"leased"', '23', '2026-12-24 12:31:16.80449+00', null, 'ready', '0', null, null, null, null, null, null),
('53194b6b-3fd3-42a6-bebf-5a821c8bf1e0', '6', '6f0b1b56-3ff3-46ef-b3c2-88898deac571', 'default', 'order.food', '{"urgent":true}', '"leased"', '23', '2026-12-24 12:31:16.80449+00', null, 'held', '1', 'cook', 'a05cad08086f6955', '2026-12-25 00:31:16.810446+00', null, null, null),
('53194b6b-3fd3-42a6-bebf-5a821c8bf1e0', '7', 'be831079-ddb4-480b-9b24-5a68a77fe8b8', 'default', 'order.food', '{}', '{"dish":"soup"}', '17', '2026-12-24 12:31:16.823833+00', '2026-12-25 12:31:16.823833+00', 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '9', '284fcf5e-20aa-4070-8a5b-a33cb0bb3517', 'default', 'gather.completed', '{}', '{"id":"completed","generation":1,"status":"Completed","context":{"report":"completed"},"total":2,"gathered":2,"failed":0,"pending":0}', '135', '2026-12-24 12:31:16.94757+00', null, 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '11', 'b5cb1c1c-cb34-4854-a6eb-80ee28263060', 'default', 'gather.completed', '{}', '{"id":"completing","generation":1,"status":"Completed","context":{"report":"completing"},"total":2,"gathered":2,"failed":0,"pending":0}', '137', '2026-12-24 12:31:16.979952+00', null, 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '12', 'af545cb1-8d24-4b4a-8b36-e25259562640', 'default', 'gather.failed', '{}', '{"id":"failed","generation":1,"status":"Failed","context":{"report":"failed"},"total":2,"gathered":1,"failed":1,"pending":0}', '126', '2026-12-24 12:31:17.012957+00', null, 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '13', '6dce552c-da66-420f-8d13-91cccab1d78a', 'default', 'gather.aborted', '{}', '{"id":"aborted","generation":1,"status":"Aborted","context":{"report":"aborted"},"total":2,"gathered":1,"failed":0,"pending":1}', '129', '2026-12-24 12:31:17.028263+00', null, 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '14', 'e5b39e0d-466d-4788-8531-a8716de4630d', 'default', 'gather.timed_out', '{}', '{"id":"late","generation":1,"status":"TimedOut","context":{"report":"late"},"total":2,"gathered":1,"failed":0,"pending":1}', '124', '2026-12-24 12:31:19.063543+00', null, 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '15', 'a85373d8-bf89-4181-af67-ceaa399d1d1f', 'default', 'order.attention', '{"paymentMethod":"Card"}', '{"orderId":"f703c2a9-1f10-4009-a690-5cc24ef5bf23","orderNumber":"ORD-000004","userId":1,"correlationId":"0e053914-cdb6-4c57-bb67-2ad83a859592","status":"Cancelling","customerName":"Exämple O''Shopper","customerEmail":"shopper@example.org","customerPhone":null,"total":"153.98","currency":"USD","items":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":"12.50","total":"23.98"},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":"25.00","total":"30.00"}],"trackingNumber":"TRACK-f703c2a9-1f10-4009-a690-5cc24ef5bf23","reason":"On request.","provider":"sandbox","reference":null,"metadata":null,"failedItems":[],"attention":{"step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-24T12:31:25.144Z"}}', '824', '2026-12-24 12:31:25.144013+00', null, 'ready', '0', null, null, null, null, null, null),
('ad3e22cc-d15f-4b77-b27a-56004911149a', '16', '203ea436-bfac-4d20-984e-8aa444a9cc3f', 'default', 'order.attention', '{"paymentMethod":"Card"}', '{"orderId":"6c05fca0-4855-4029-b4e3-55082f3b6eb0","orderNumber":"ORD-000014","userId":1,"correlationId":"bd6cc55d-370f-419f-83b1-db4f4701d6e7","status":"Cancelling","customerName":"Exämple O''Shopper","customerEmail":"shopper@example.org","customerPhone":null,"total":"153.98","currency":"USD","items":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":"12.50","total":"23.98"},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":"25.00","total":"30.00"}],"trackingNumber":"TRACK-6c05fca0-4855-4029-b4e3-55082f3b6eb0","reason":"On request.","provider":"sandbox","reference":null,"metadata":null,"failedItems":[],"attention":{"step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-24T12:31:35.639Z"}}', '824', '2026-12-24 12:31:35.638568+00', null, 'ready', '0', null, null, null, null, null, null),
('8dd4617d-6ed0-4ad2-87b8-34bf4f8a1356', '17', '1bdd25c1-c814-46ec-8c3e-c45dc0bc7f89', 'default', 'order.food', '{}', '"waiting"', '11', '2026-12-24 12:31:39.633354+00', null, 'ready', '0', null, null, null, null, null, null);

insert into webhook_secrets (id, tenant, secret, retired_at) overriding system value values
('1', 'default', 'whsec_oKNy0xA9vXfS8WT+uVxLJsFkT6q/cjqote8ynwPJ9Yc=', '2026-12-24 12:31:16.918872+00'),
('2', 'default', 'whsec_B/XydYa7hXJ9knTEnEGQYjVCQyQeqru4hhRCk80o3SU=', null);

insert into gathers (tenant, name, id, seq, generation, part_set, terms, status, total, gathered, failed, workflow_id, created_at, deadline_at, ended_at, completion_token, completion_expires_at, completion_done) overriding system value values
('default', 'late', 'ca668ff8-8630-4ec1-9f14-bc3db12db449', '5', '1', '5', '{"context":{"report":"late"},"deadlineSeconds":2,"toleratedFailures":0,"callbackUrl":null}', 'TimedOut', '2', '1', '0', 'gather/default/late/1/ca668ff8', '2026-12-24 12:31:17.032292+00', '2026-12-24 12:31:19.032+00', '2026-12-24 12:31:19.064+00', null, null, 'false'),
('default', 'completed', 'b693be13-e783-4874-ad38-c856d67c0039', '1', '1', '1', '{"context":{"report":"completed"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":"{{receiver}}"}', 'Completed', '2', '2', '0', null, '2026-12-24 12:31:16.929232+00', null, '2026-12-24 12:31:16.949+00', 'd1Phnwi3DQf4e7-xZFYYnA', '2026-12-24 12:31:46.95372+00', 'true'),
('default', 'closed', '14bd8d68-f696-4427-b82e-336e82932825', '6', '1', '6', '{"context":{"report":"closed"},"deadlineSeconds":86400,"toleratedFailures":0,"callbackUrl":null}', 'Closed', '2', '1', '0', 'gather/default/closed/1/14bd8d68', '2026-12-24 12:31:27.994006+00', '2026-12-25 12:31:28.006+00', null, null, null, 'false'),
('default', 'completing', '55392659-8b27-4c84-8cde-f3050d1c3782', '2', '1', '2', '{"context":{"report":"completing"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Completed', '2', '2', '0', null, '2026-12-24 12:31:16.961472+00', null, '2026-12-24 12:31:16.981+00', 'cgSJVqBwiPJEElvDcwQYSA', '2026-12-24 12:31:46.985023+00', 'false'),
('default', 'failed', '92fc1dee-725c-41c0-919e-44ca42615a36', '3', '1', '3', '{"context":{"report":"failed"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Failed', '2', '1', '1', null, '2026-12-24 12:31:16.991355+00', null, '2026-12-24 12:31:17.014+00', null, null, 'false'),
('default', 'aborted', '5fb6699c-cb26-4598-9bf6-7f0c6b56191d', '4', '1', '4', '{"context":{"report":"aborted"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Aborted', '2', '1', '0', null, '2026-12-24 12:31:17.018242+00', null, '2026-12-24 12:31:17.028+00', null, null, 'false'),
('default', 'restarted', '584e7780-8f76-423d-90c6-d1c55e3ec363', '7', '2', '9', '{"context":null,"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Open', '0', '0', '0', null, '2026-12-24 12:31:28.063707+00', null, null, null, null, 'false'),
('default', 'open', '0320a431-1a61-484a-8f04-b3b21abacfa2', '9', '1', '10', '{"context":{"report":"open"},"deadlineSeconds":86400,"toleratedFailures":0,"callbackUrl":null}', 'Open', '2', '1', '0', 'gather/default/open/1/0320a431', '2026-12-24 12:31:39.650436+00', '2026-12-25 12:31:39.651+00', null, null, null, 'false');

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
('423fcece-c1f9-451a-8680-1cb6a5bb705f', '2', 'default', '{0,2,3,100}', 'false', 'Completed', '4', '4', '1', '{"0":{"done":4,"failed":0},"2":{"done":4,"failed":1},"3":{"done":4,"failed":0},"100":{"done":4,"failed":0}}', '1', 'batch/default/423fcece-c1f9-451a-8680-1cb6a5bb705f', '668d020b-19c4-4456-9c9d-581755443c1e', '2026-12-24 12:31:16.115667+00', '2026-12-24 12:31:16.405+00', 'true', 'network', '{"0":[{"at":1798115476248,"done":3}],"2":[{"at":1798115476405,"done":4}],"3":[{"at":1798115476387,"done":4}],"100":[{"at":1798115476369,"done":4}]}', '[{"name":"Own","value":100,"queue":"sources","asks":"target","cached":true,"cachePrefix":"5cebd800 ","atOnce":64,"chunkSize":2500,"description":"An own source, with score","fields":["found","score"],"otherFields":["note"]}]', '5'),
('e11a1180-0890-490f-af21-c9c5cefd5816', '3', 'default', '{0,2}', 'false', 'Cancelled', '1', '0', '0', '{"0":{"done":1,"failed":0}}', '1', 'batch/default/e11a1180-0890-490f-af21-c9c5cefd5816', 'e67eb502-2c60-4877-ba4d-3ab3961da225', '2026-12-24 12:31:16.456056+00', '2026-12-24 12:31:16.696+00', 'true', null, '{"0":[{"at":1798115476656,"done":1}]}', null, '1'),
('b81e9cf1-b3dd-4962-92b9-f617c66cc44f', '4', 'default', '{0,2}', 'false', 'Processing', '1', '0', '0', '{"0":{"done":1,"failed":0}}', '1', 'batch/default/b81e9cf1-b3dd-4962-92b9-f617c66cc44f', 'eb18e10c-7dbc-401c-9b99-8aedfd1b128e', '2026-12-24 12:31:35.768665+00', null, 'true', null, '{"0":[{"at":1798115495868,"done":1}]}', null, '1'),
('31cefd81-5fba-4d30-966e-a69f3652dd90', '5', 'default', '{0}', 'false', 'Pending', '2', '0', '0', '{}', '1', 'batch/default/31cefd81-5fba-4d30-966e-a69f3652dd90', '21eecb67-e65e-4839-8674-54dc2aae964b', '2026-12-24 12:31:39.590501+00', null, 'true', null, '{}', null, '2');

insert into batch_rejections (batch, tenant, report) overriding system value values
('2', 'default', '{"rejectedCount":1,"rejected":[{"line":7,"input":"not a target","reason":"\"not a target\" holds white space. Give one address or domain name."}],"readAs":{"format":"list","column":null,"encoding":"utf-8"}}'),
('3', 'default', '{"rejectedCount":0,"rejected":[],"readAs":{"format":"json","column":null,"encoding":"utf-8"}}'),
('4', 'default', '{"rejectedCount":0,"rejected":[],"readAs":{"format":"json","column":null,"encoding":"utf-8"}}'),
('5', 'default', '{"rejectedCount":0,"rejected":[],"readAs":{"format":"json","column":null,"encoding":"utf-8"}}');

insert into batch_parked (batch, service, "position", tenant, host, tries, due_at, target, hits) overriding system value values
('4', '2', '0', 'default', '{{registry}}', '0', '2026-12-24 12:31:35.86084+00', '9.9.3.3', '1');

insert into batch_waits (batch, service, host, tenant, rows, until) overriding system value values
('4', '2', '{{registry}}', 'default', '1', '2026-12-24 13:31:35.36+00');

insert into dropped_batches (batch, tenant) overriding system value values
('1', 'default');

insert into api_keys (id, tenant, role, name, hash, created_at, revoked_at) overriding system value values
('69ef11191e3e', 'default', 'admin', 'Release tests', '\xbd4a7554a3a607f215ca4cd8b7f77c7ac4cff865df8f9e67908e91f4b5a5435a', '2026-12-24 12:31:13.32742+00', null),
('ef1c9cf22364', 'other', 'service', null, '\x3042c03349b138e41c5fff8dd9a3768e5c3aa22a2afb048923302e223ffcdbdc', '2026-12-24 12:31:13.788199+00', null),
('b6db599e2280', 'default', 'admin', null, '\x73751b9253f4a29c3170a99781df06299b10b693f35a1a483911ecba47e29d14', '2026-12-24 12:31:14.211307+00', '2026-12-24 12:31:14.628691+00');

insert into open_lookup_runs (workflow_id, service, tenant, priority, closes_at) overriding system value values
('lookup/default/shared-b049dff7-bdf9-49d9-915a-318648b1f46a', '3', 'default', '3', '2026-12-24 12:31:41.079603+00');

insert into sweeps (latest, started_at, finished_at) overriding system value values
('true', '2026-12-24 12:31:16.035214+00', '2026-12-24 12:31:16.061122+00');

insert into tenant_quotas (tenant, quota, maximum, counted, counted_at, counted_seq) overriding system value values
('default', 'lookupTargetsPerDay', '1000', null, null, null),
('default', 'openBatches', '10', null, null, null);

insert into lookup_usage (tenant, shard, day, targets) overriding system value values
('default', '60', '2026-12-24', '3'),
('default', '59', '2026-12-24', '4'),
('default', '33', '2026-12-24', '10'),
('default', '58', '2026-12-24', '5'),
('default', '24', '2026-12-24', '2'),
('default', '25', '2026-12-24', '2');

insert into outbox_turns (kind, tenant, needs, at) overriding system value values
('webhook', 'default', '', '2026-12-24 12:31:16.955288+00'),
('saga', 'default', 'default/checkout', '2026-12-24 12:31:19.224895+00'),
('saga', 'default', 'default/refused', '2026-12-24 12:31:19.385799+00'),
('saga', 'default', 'default/cancelled', '2026-12-24 12:31:19.544545+00'),
('order', 'default', '', '2026-12-24 12:31:19.77356+00'),
('refund', 'default', '', '2026-12-24 12:31:26.439259+00'),
('gather', 'default', '', '2026-12-24 12:31:28.013163+00'),
('saga', 'default', 'default/waiting', '2026-12-24 12:31:28.088969+00'),
('saga', 'default', 'default/stuck', '2026-12-24 12:31:28.163472+00'),
('addressChange', 'default', '', '2026-12-24 12:31:30.554393+00'),
('order', 'default', 'carrier', '2026-12-24 12:31:30.592543+00'),
('order', 'default', 'payment', '2026-12-24 12:31:35.908868+00'),
('lookup', 'default', '', '2026-12-24 12:31:36.065031+00'),
('batch', 'default', '', '2026-12-24 12:31:39.618342+00');

insert into batch_blocks (batch, block, tenant, targets) overriding system value values
('1', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d0b3d033d433548ad551cacc2b28050956d7ea2865644258b50040b50e68'),
('2', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d00343251d28cb52494729b52231b72027552f2fb5444947c952cf52cf58cf502956472933afa014a4ad5ac948c94ac915aacccf3544a956472923132265a06465545b0b0097521ca7'),
('3', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d4b3d433d633528ad551cacc2b28050956d7ea2865644258b50041450e6d'),
('4', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d4b3d433d633568ad551cacc2b28050956d7ea2865644258b500415f0e6e'),
('5', '0', 'default', '\x7801ab562a492c4a4f2d2956b28a56b2d4b3d433d63351d281b24c9562759432f30a4a41d2d5b53a4a199910562d00b3071043');

insert into batch_outputs (batch, block, service, first_offset, tenant, failed, offsets, lines) overriding system value values
('2', '0', '0', '0', 'default', 'false', '[0,1,3]', '\x7801ed93414f1b311085effd15d69c40f21aef865db2ee8906092151841ada033767d76c2c391e341e17d188ff5e39a4087aeaa1527b403ef979de8cade76f0b290f834b090c537612c8a51c18cc16ec38d2ee00e66ab740c21de638fe2a1d3047a64730f0750912f6db2bbb71458a9edd28966cd925287d278f110c2c6cf07748d1dbe2f15cfc9f4b27eba3f8e6dd034808963de7d181999da8e3a69110304e7ba9aa9b46e9792bc1a608a66eebae978034d9e87f587e9e728e3805272e2f17202161a6a15ceae25a9c3b0c38eccac4ea519c7daa2eaec5c19af93e99a3a37155f97b35e0e6f0a3385d8ad1b22d558499dd77ef1e92429aa488842a3a16368ee2c5021256d9073e6530d0e8a6ab7457e9f6a69e99e3c6e84669ad6fe1498223425a60795ecc213c7dd8fe7908fd7b08ff32845ef56aa6eabf13c21512afc5c212061f5fd17096696d37e2e08b4bced2b01637e46d9c823b7c8b46ab7addbe45e364aee66dd7edd128bfeb77329eb5ff9c889f331e7707'),
('2', '0', '0', '2', 'default', 'false', '[2]', '\x78013d8f414f02311085ff4a33274dbaa55b16c47a424c08091a12d483b7b25bd626a543daa90409ffdd14d1e3bc79df9b372748b96d6d4aa02966cb21da943d813e81e9ba7859c0444c44231ae0b0c51cba3f6b8b39503c8286b73570b88e2f66678b141cd98eadc9904d50727b870134cc8c775b8cc199c2382afc7349322eb077670fc0c11b72943b0b7a78271aa538780cfd55aa6aa5849c8c38981440d7a37a7ccf01636f82fb36f47b658ed87bcb96cb19704898635b4a2d566c6ed1637bb1b1cd913d3d568b15bbf924da273d18749bcaed458bbbdb07365db3ce9029ae8899ec97b3872430f69c85882258622674ec1f010e9bec3c4d093428a9c6951c5772f45a0f75a3b454424af901670e36468c332cef85ecfdf9074a7d7b6a'),
('2', '0', '100', '0', 'default', 'false', '[0,1,2,3]', '\x7801ab562a2e4d4e4e2d2e56b22a292a4dd5512a4a2d2ecd2951b2aa564acb2fcd4b81091727e717a52a5999d7ea28a51615e51739e7a7a42a59e595e6e4d472550f1f3300b6f95f63'),
('2', '0', '3', '0', 'default', 'false', '[0,1,3,2]', '\x7801bdd0b10ac3301003d0bd9fa1d9184a33d45ef319a583c99d69c1b1e1cea683c9bf8704ba670841a3040fd4a16d9a5815be4a6303616da9c2770422d90b3ced1e18c4d232c1c790940d3e456b0e332bfcebbd95f20b4263c9f12b33ff778b018b14190b317c6e292db77e9c7557b3ce3afbb0f7abd9ede2c10ee7b12b1a3da356'),
('2', '0', '2', '2', 'default', 'false', '[2,0,1]', '\x7801e5924f4f023110c5ef7e0a33e7ee5a1644e849a27b03348683d170a8db111b97964c5b4009dfdd741704fc937830f1607a9ad749e7bdf975052e14053a07c2534006842e941ec40a1e6d306a2b3ba4391208686467294f79da10cdacd33e03064fd2a81241c0e5d520c1a59cce4a4c0d7a6060e4345e1c8a9626d2e857e9b535204c284b06850dc6d3cbb6940fc1613e95badc2ace4b1f1c887b9085d7738471b43ad1ce23a1ea79109071de487896f0e688b7043f15bc9d72ceef80419829e9ebb67a9eb253a9cd276bf58b2463d0bc4e727c534d891a035cce34a1db8c6b7d372ec6ae17563936ae913e59e7b599a49b5544fb0b49469b496c19af192091a50babb08ebc3e5afd229a613e4a3a69757658f2dbdee0ba9f27c37c040c0eb1bcc71fa25f587a76b00709867d60b00fa92ececda6f93d2683df0687ae203ddbff3bce4bf23da5a8fac5b08b89467d25175a51c565d379d2ccfe0e47f77fe08831bfc011e50f38ba3fc3f106f2787dc6'),
('2', '0', '2', '3', 'default', 'true', '[3]', '\x78012dc9b10ac2301405d05f09772e21adc54a561717c1217b09edb30ab12def267410ffbd28aee7bcc1320c42c2df63a254506149197e2e295510d545cfcb28f0282bb34a7cf53fc43faf42c6e9fb75d359679dadfda1391d3b13676ea2329aed991fe612c2cdb4ce597c7662682679'),
('3', '0', '0', '0', 'default', 'false', '[0]', '\x78013d4f4d4f023110fd2bcd9c20e996bab82bd4134262b8102278f156b675b74969c974aa41c37f3745f438ef6bdefb8694bbcea6048a305b0e6853f604ea1bb4317825602ee6622a6ae0f01e73307fd22ee640780605af3be0703b37fa680b141c59c376a4c92628b9bd8b01146c22d2c0961aa37741179fa392b1ca38e8231bbdd864357603dba3d3a1f7760c1cbc2647d95850d346cc65c3c1c7d0dfa0ea6126664ddb72d029800ad97b0e117b1ddc97a6ebd75f2cc58c5d29b7deb2671b7decae343b9cd9eaa95a6fd968203a2535999843e54ea28bc7f1235bec98d1a48b0a6326fbe1ec6712117bce0246112c311d0cfbb7008743769e16040a6a59b7956c2bd9ecefa6eabe56b21652ca37b870b0881197b1ac2afd2e3fc8148002'),
('4', '0', '0', '0', 'default', 'false', '[0]', '\x78013d4f4d4f023110fd2bcd9c20e996ba2b2bd4134262b8102278f156b675b74969c974aa41c37f3745f438ef6bdefb8694bbcea6048a305b0e6853f604ea1bb4317825602ee6a2110d70788f39983f691773203c8382d71d70b89d1b7db4050a8eac613bd2641394dcdec5000a361169604b8dd1bba08bcf51c958651cf4918d5e6cb21abb81edd1e9d07b3b060e5e93a36c2ca8662ae672cac1c7d0dfa0ea612666d3b6e5a0530015b2f71c22f63ab82f4dd7afbf588a19bb526ebd65cf36fad85d697638b3d553b5deb2d140744a6a323187ca9d44178fe347b6d831a3491715c64cf6c3d9cf2422f69c058c2258623a18f66f010e87ec3c2d0814d4b26e2bd95672babf6bd47dad642da4946f70e16011232e635955fa5d7e00c9758003');

insert into batch_states (batch, block, service, tenant, states, tally) overriding system value values
('2', '0', '0', 'default', '\x01010101', '{"geoData":{"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"},"countries":[["US","United States",4,5]],"networks":[[15169,"Google LLC",3,4]],"lists":[],"errors":[]}'),
('2', '0', '100', 'default', '\x01010101', '{"countries":[],"networks":[],"lists":[],"errors":[]}'),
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
('5e0be9b3-aefc-4c88-8ba4-2ca2b14886c0', 'default', 'sagather/5e0be9b3-aefc-4c88-8ba4-2ca2b14886c0.gz', '2027-01-01 13:31:26.871+00');

insert into lists (id, tenant, name, version, ranges, report, updated_at, source, due_at, claim, checked_at, error) overriding system value values
('1', 'default', 'office', '5010007e-eeba-45e9-a56a-f4c850d9bf83', '1', '{"format":"text","ranges":1,"unreadable":1,"unreadableLines":[{"line":2,"text":"not a range","reason":"This is not an address, a CIDR block or a range."}],"warnings":[],"credit":null}', '2026-12-24 12:31:19.085815+00', null, null, null, null, null),
('2', 'default', 'published', '55795d43-001f-4c34-aba5-4d534d67eb33', '2', '{"format":"text","ranges":2,"unreadable":0,"unreadableLines":[],"warnings":[],"credit":null}', '2026-12-24 12:31:19.107849+00', '{"url":"{{services}}/list/ranges.txt","refreshHours":24}', '2026-12-25 12:31:19.107849+00', null, '2026-12-24 12:31:19.107849+00', null);

insert into list_parts (list, part, tenant, count, packed, details) overriding system value values
('1', '0', 'default', '1', '\x0210000009090000', '["head office"]'),
('2', '0', 'default', '2', '\x02180000080808000820000120010db8000000000000000000000000', '["resolvers",""]');

insert into saga_types (tenant, name, version, stages, created_at) overriding system value values
('default', 'checkout', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:31:19.209266+00'),
('default', 'checkout', '2', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"parallel":[{"name":"payment","url":"{{services}}/done/payment","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"voucher","url":"{{services}}/done/voucher","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]},{"name":"mail","url":"{{services}}/done/mail","undo":false,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:31:19.215014+00'),
('default', 'refused', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"payment","url":"{{services}}/refuse/payment","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:31:19.375825+00'),
('default', 'cancelled', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"label","url":"{{services}}/later/label","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:31:19.536232+00'),
('default', 'waiting', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"label","url":"{{services}}/later/label","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600}]', '2026-12-24 12:31:28.081742+00'),
('default', 'stuck', '1', '[{"name":"stock","url":"{{services}}/done/stock","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":3600},{"name":"broken","url":"{{services}}/done/broken","undo":true,"timeoutSeconds":10,"retrySeconds":1,"waitSeconds":3600}]', '2026-12-24 12:31:28.156295+00');

insert into sagas (id, seq, tenant, type, version, reference, status, needs_attention, progress, input, results, public_url, callback_key, revision, workflow_id, request_id, created_at, ended_at) overriding system value values
('541d8ed2-1841-4af6-91da-b0614d3fb16c', '5', 'default', 'stuck', '1', 'stuck-1', 'RollingBack', 'true', '{"status":"RollingBack","reason":"The step broken did not succeed in time. The service answered 500. {\"id\":12345678901234567000}","steps":[{"state":"Done","error":null,"outcome":"Done"},{"state":"Undoing","error":"The service answered 500. {\"id\":12345678901234567000}","outcome":"Failed","undoError":"The service answered 500."}],"timeline":[{"at":"2026-12-24T12:31:28.159Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:31:28.189Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:31:28.191Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:31:28.210Z","step":"broken","text":"Started."},{"at":"2026-12-24T12:31:28.214Z","step":"broken","text":"Failed, and is tried again. The service answered 500. {\"id\":12345678901234567000}"},{"at":"2026-12-24T12:31:29.221Z","step":null,"text":"Rolling back. The step broken did not succeed in time. The service answered 500. {\"id\":12345678901234567000}"},{"at":"2026-12-24T12:31:29.237Z","step":"broken","text":"The undo failed, and is tried again. The service answered 500."},{"at":"2026-12-24T12:31:30.248Z","step":"broken","text":"Needs attention. The service answered 500."}],"attention":[{"step":"broken","undo":true,"error":"The service answered 500.","since":"2026-12-24T12:31:30.248Z"}]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'u+yEydFyBIq0DjmxphISNU5If65FlnXdDTpaL3gDGYc=', '8', 'saga/default/541d8ed2-1841-4af6-91da-b0614d3fb16c', '801ac43d-842b-432a-8a1d-06aa47489cab', '2026-12-24 12:31:28.159256+00', null),
('54dce826-9ac6-48fb-ad8c-00d3d8ce8334', '2', 'default', 'refused', '1', 'refused-1', 'RolledBack', 'false', '{"status":"RolledBack","reason":"The step payment was refused: Out of stock","steps":[{"state":"Undone","error":null,"outcome":"Done"},{"state":"Undone","error":"Out of stock","outcome":"Refused"}],"timeline":[{"at":"2026-12-24T12:31:19.382Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:31:19.425Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:31:19.428Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:31:19.448Z","step":"payment","text":"Started."},{"at":"2026-12-24T12:31:19.452Z","step":"payment","text":"Refused: Out of stock"},{"at":"2026-12-24T12:31:19.452Z","step":null,"text":"Rolling back. The step payment was refused: Out of stock"},{"at":"2026-12-24T12:31:19.493Z","step":"payment","text":"Undone."},{"at":"2026-12-24T12:31:19.516Z","step":"stock","text":"Undone."},{"at":"2026-12-24T12:31:19.516Z","step":null,"text":"Rolled back."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'E01cEERiGq10TSfJSfHUlZbjwZIPyS9+NEkH8hmlqfc=', '8', 'saga/default/54dce826-9ac6-48fb-ad8c-00d3d8ce8334', 'e29fa832-9837-42de-99f0-e478641c320a', '2026-12-24 12:31:19.380389+00', '2026-12-24 12:31:19.516824+00'),
('45cbffec-3324-4ac1-bb92-d19259e0d601', '1', 'default', 'checkout', '2', 'checkout-1', 'Completed', 'false', '{"status":"Completed","reason":null,"steps":[{"state":"Done","error":null,"outcome":"Done"},{"state":"Done","error":null,"outcome":"Done"},{"state":"Done","error":null,"outcome":"Done"},{"state":"Done","error":null,"outcome":"Done"}],"timeline":[{"at":"2026-12-24T12:31:19.220Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:31:19.264Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:31:19.272Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:31:19.298Z","step":"payment","text":"Started."},{"at":"2026-12-24T12:31:19.303Z","step":"voucher","text":"Started."},{"at":"2026-12-24T12:31:19.307Z","step":"payment","text":"Done."},{"at":"2026-12-24T12:31:19.310Z","step":"voucher","text":"Done."},{"at":"2026-12-24T12:31:19.336Z","step":"mail","text":"Started."},{"at":"2026-12-24T12:31:19.340Z","step":"mail","text":"Done."},{"at":"2026-12-24T12:31:19.340Z","step":null,"text":"Completed."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}","{\"id\":12345678901234567890}","{\"id\":12345678901234567890}","{\"id\":12345678901234567890}"}', 'http://sagather.example', 'c8Ae1iMhM0a+FlPwN7WxjU1GRksjUbDNwt9NCTYe130=', '8', 'saga/default/45cbffec-3324-4ac1-bb92-d19259e0d601', '968e054d-569b-459c-91d1-178744879053', '2026-12-24 12:31:19.219776+00', '2026-12-24 12:31:19.341447+00'),
('6a9ad708-51ee-4229-89e5-1eb16fa756fc', '3', 'default', 'cancelled', '1', 'cancelled-1', 'RolledBack', 'false', '{"status":"RolledBack","reason":"Cancelled by admin: Ordered twice","steps":[{"state":"Undone","error":null,"outcome":"Done"},{"state":"Undone","error":null,"waitUntil":1798119079604}],"timeline":[{"at":"2026-12-24T12:31:19.541Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:31:19.580Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:31:19.583Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:31:19.601Z","step":"label","text":"Started."},{"at":"2026-12-24T12:31:19.604Z","step":"label","text":"Accepted. Waiting for its callback."},{"at":"2026-12-24T12:31:19.617Z","step":null,"text":"Rolling back. Cancelled by admin: Ordered twice"},{"at":"2026-12-24T12:31:19.667Z","step":"label","text":"Undone."},{"at":"2026-12-24T12:31:19.693Z","step":"stock","text":"Undone."},{"at":"2026-12-24T12:31:19.693Z","step":null,"text":"Rolled back."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', 'KoV6s+4MAWjjq0fvxKQUgs72kT3nDnPPfQSsXNcXqyM=', '9', 'saga/default/6a9ad708-51ee-4229-89e5-1eb16fa756fc', '0c4adb16-c052-48bd-b743-d4d5c77a11cf', '2026-12-24 12:31:19.54116+00', '2026-12-24 12:31:19.693442+00'),
('ebb7045f-3816-4879-89d9-cd8bdc0bedaa', '6', 'default', 'checkout', '2', null, 'Pending', 'false', '{"status":"Pending","reason":null,"steps":[],"timeline":[{"at":"2026-12-24T12:31:39.732Z","step":null,"text":"Accepted."}],"attention":[]}', 'null', '{}', 'http://sagather.example', '10rvLrEfDYVMmO1wkqxbEZOw14MQBbZXHtnt2kN9tdc=', '0', 'saga/default/ebb7045f-3816-4879-89d9-cd8bdc0bedaa', '06cf0dc0-ab31-4f2c-92a7-62ffc0416aac', '2026-12-24 12:31:39.731233+00', null),
('e46f9bb0-32d4-4495-8e8d-6d71db0c4905', '4', 'default', 'waiting', '1', 'waiting-1', 'Running', 'false', '{"status":"Running","reason":null,"steps":[{"state":"Done","error":null,"outcome":"Done"},{"state":"Waiting","error":null,"waitUntil":1798119088142}],"timeline":[{"at":"2026-12-24T12:31:28.084Z","step":null,"text":"Accepted."},{"at":"2026-12-24T12:31:28.115Z","step":"stock","text":"Started."},{"at":"2026-12-24T12:31:28.123Z","step":"stock","text":"Done."},{"at":"2026-12-24T12:31:28.139Z","step":"label","text":"Started."},{"at":"2026-12-24T12:31:28.142Z","step":"label","text":"Accepted. Waiting for its callback."}],"attention":[]}', '{"sku":"tée"}', '{"{\"id\":12345678901234567890}"}', 'http://sagather.example', '+gLCSqMmx6Eb6CXS46STe3q/tK5Nw1AVBhOXmGh0PTA=', '4', 'saga/default/e46f9bb0-32d4-4495-8e8d-6d71db0c4905', '7303f891-e5ff-4db5-8fdf-616397520776', '2026-12-24 12:31:28.084359+00', null);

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
