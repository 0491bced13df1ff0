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

insert into migrations (number, applied_at) overriding system value values
('1', '2026-12-21 11:22:26.591386+00'),
('2', '2026-12-21 11:22:26.591386+00'),
('3', '2026-12-21 11:22:26.591386+00'),
('4', '2026-12-21 11:22:26.591386+00'),
('5', '2026-12-21 11:22:26.591386+00'),
('6', '2026-12-21 11:22:26.591386+00'),
('7', '2026-12-21 11:22:26.591386+00'),
('8', '2026-12-21 11:22:26.591386+00'),
('9', '2026-12-21 11:22:26.591386+00'),
('10', '2026-12-21 11:22:26.591386+00');

insert into idempotency_keys (tenant, customer, key, fingerprint, answer, expires_at) overriding system value values
('default', '-', '5af570d3-d68a-4d86-9f76-8e4948512219', '', '{"id":1,"username":"Shopper","email":"shopper@example.org","fullName":"Exämple O''Shopper","phoneNumber":null,"createdAt":"2026-12-21T11:22:36.438Z"}', '2026-12-21 12:22:36.42591+00'),
('other', '-', '5a3c65f7-8837-47a2-b5cc-f03b42c0aad7', '', '{"id":2,"username":"other","email":"other@example.org","fullName":null,"phoneNumber":null,"createdAt":"2026-12-21T11:22:36.701Z"}', '2026-12-21 12:22:36.687406+00'),
('default', '-', '4591c825-3671-4a13-9596-c492ee6bfa5f', '', '{"userId":1,"id":1,"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"}', '2026-12-21 12:22:36.917442+00'),
('default', '-', '7c8473d7-bd0c-4cf5-9e9d-2962366fac65', '', '{"id":1,"userId":1,"title":"open","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-21T11:22:37.208Z","completedAt":null,"deletedAt":null}', '2026-12-21 12:22:37.191319+00'),
('default', '-', 'aa9b751f-e9b0-42fb-8d9a-3e25a39c5d24', '', '{"id":2,"userId":1,"title":"completed","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-21T11:22:37.355Z","completedAt":null,"deletedAt":null}', '2026-12-21 12:22:37.352227+00'),
('default', '-', 'aa15bcd2-fbda-43d9-8655-51c8dbdd4b20', '', '{"id":3,"userId":1,"title":"deleted","description":"One\nand \"two\"","isCompleted":false,"createdAt":"2026-12-21T11:22:37.482Z","completedAt":null,"deletedAt":null}', '2026-12-21 12:22:37.478499+00'),
('default', '-', 'fa67e571-1fa1-4274-8e9c-fb94eb2e3cb4', '', '{"id":2,"userId":1,"title":"completed","description":"One\nand \"two\"","isCompleted":true,"createdAt":"2026-12-21T11:22:37.355Z","completedAt":"2026-12-21T11:22:37.599Z","deletedAt":null}', '2026-12-21 12:22:37.593024+00'),
('default', '-', 'eb82d5de-3e46-4726-8a54-ac4e4e91f67a', '', 'null', '2026-12-21 12:22:37.721923+00'),
('default', '', 'once:/api/products/tea/stock', 'vB5xE63yEPIi40Oc5jLNPl', '{"body":{"id":"tea","name":"Green tea","description":null,"price":"12.50","discountedPrice":"9.99","currency":"USD","availableStock":100,"reservedStock":0,"maxStock":500}}', '2026-12-28 11:22:47.630416+00'),
('default', '', 'once:/api/lookup/batches', 'BU7c_s40aK5_RoRZHlnZBi', '"83c4ec2d-f535-414c-8360-36b296426c99"', '2026-12-28 11:23:18.345457+00'),
('default', '', 'once:/api/topics/hooks/messages', 'zr6hFsFzN4TPGqzCffA6cq', '{"ids":["605ffbcc-22e6-413f-a6a4-cdc189071d4e"],"routed":1}', '2026-12-28 11:23:18.438696+00'),
('default', '', 'once:/api/orders', 'Hypu35qD3U62haWXyjzIuf', '"fc71f869-086b-488c-8f88-f93ebda81bab"', '2026-12-28 11:23:18.897105+00'),
('default', '', 'once:/api/lookup', 'pw0Jcw3oH9ridzsBMmf0dE', '"356d3ff0-21dc-4717-a201-f96875cb9c7f"', '2026-12-28 11:23:19.017861+00');

insert into outbox (subject, seq, tenant, kind, workflow_id, attempt, priority, summary, input, owed_at, due_at, busy_until, checked_at, trace) overriding system value values
('6f88c481-0e2f-40d5-a9ae-90e80e374729', '25', 'default', 'gather', 'gather/default/closed/1/6f88c481', '1', '3', 'Deadline of a gather, 86400 s', '{"tenant":"default","id":"6f88c481-0e2f-40d5-a9ae-90e80e374729","deadlineAt":1797938583453}', '2026-12-21 11:23:03.447418+00', '2026-12-21 11:23:13.470905+00', '2026-12-21 11:23:03.570905+00', '2026-12-21 11:23:03.561901+00', null),
('e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', '26', 'default', 'order', 'order/default/e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', '1', '3', 'ORD-000008: 2 lines, Card', '{"tenant":"default","orderId":"e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4","paymentMethod":"Card","holdSeconds":1800,"stepRetrySeconds":5,"requestId":"78f1da1f-20cc-4a3d-b96f-1d7859216f53"}', '2026-12-21 11:23:03.78812+00', '2026-12-21 11:23:13.811713+00', null, '2026-12-21 11:23:03.883243+00', null),
('91c35ef7-6282-493d-877c-5a3d8465ae64', '27', 'default', 'order', 'order/default/91c35ef7-6282-493d-877c-5a3d8465ae64', '1', '3', 'ORD-000009: 2 lines, COD', '{"tenant":"default","orderId":"91c35ef7-6282-493d-877c-5a3d8465ae64","paymentMethod":"COD","holdSeconds":1800,"stepRetrySeconds":5,"requestId":"3983baa2-5c62-40a8-8c4a-d1ff54b0cbcd"}', '2026-12-21 11:23:04.254878+00', '2026-12-21 11:23:14.275788+00', null, '2026-12-21 11:23:04.318717+00', null),
('45225967-2aee-423c-8e5f-030dd4cee5a7', '28', 'default', 'order', 'order/default/45225967-2aee-423c-8e5f-030dd4cee5a7', '1', '3', 'ORD-000010: 2 lines, Card', '{"tenant":"default","orderId":"45225967-2aee-423c-8e5f-030dd4cee5a7","paymentMethod":"Card","holdSeconds":1800,"stepRetrySeconds":5,"requestId":"c79673f4-c886-4b1b-9481-e4a268886715"}', '2026-12-21 11:23:04.547217+00', '2026-12-21 11:23:14.568641+00', null, '2026-12-21 11:23:04.621641+00', null),
('c99e42f2-92b7-449e-9cad-b4f839677724', '29', 'default', 'order', 'order/default/c99e42f2-92b7-449e-9cad-b4f839677724', '1', '3', 'ORD-000011: 2 lines, Card', '{"tenant":"default","orderId":"c99e42f2-92b7-449e-9cad-b4f839677724","paymentMethod":"Card","holdSeconds":1800,"stepRetrySeconds":5,"requestId":"8a9c7895-a43e-4adf-b6ba-d213205fd5aa"}', '2026-12-21 11:23:05.670102+00', '2026-12-21 11:23:15.694395+00', null, '2026-12-21 11:23:05.722912+00', null),
('d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd', '30', 'default', 'lookup', 'lookup/default/d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd', '1', '3', 'Look up `9.9.9.3`: GeoIP, RDAP, ReverseDNS', '{"tenant":"default","ids":["d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd"],"services":[{"name":"GeoIP","queue":"geoip"},{"name":"RDAP","queue":"rdap"},{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"8274f8c6-9c82-4603-9aff-3ce3bc0dbc0d"}', '2026-12-21 11:23:11.61306+00', '2026-12-21 11:23:21.641364+00', '2026-12-21 11:23:12.141364+00', '2026-12-21 11:23:11.678373+00', null),
('e23c9383-7b2e-4ab0-b61f-82cb58b2040b', '31', 'default', 'batch', 'batch/default/e23c9383-7b2e-4ab0-b61f-82cb58b2040b', '1', '5', 'Look up 1 targets: GeoIP, RDAP', '{"tenant":"default","batchId":"e23c9383-7b2e-4ab0-b61f-82cb58b2040b","lanes":[{"tenant":"default","batchId":"e23c9383-7b2e-4ab0-b61f-82cb58b2040b","service":"GeoIP","queue":"geoip","from":0,"total":1,"chunkSize":2048,"deadlineSeconds":600},{"tenant":"default","batchId":"e23c9383-7b2e-4ab0-b61f-82cb58b2040b","service":"RDAP","queue":"rdap","from":0,"total":1,"chunkSize":2048,"deadlineSeconds":600}]}', '2026-12-21 11:23:12.214443+00', '2026-12-21 11:23:22.247202+00', '2026-12-21 11:23:13.247202+00', '2026-12-21 11:23:12.293797+00', null),
('23ff3a43-5c7e-40cc-b3d2-9affb9774195', '32', 'default', 'order', 'order/default/23ff3a43-5c7e-40cc-b3d2-9affb9774195', '1', '3', 'ORD-000012: 2 lines, Card', '{"tenant":"default","orderId":"23ff3a43-5c7e-40cc-b3d2-9affb9774195","paymentMethod":"Card","holdSeconds":1800,"stepRetrySeconds":5,"requestId":"20f85cef-bfd1-4cd2-b9c1-736e0e45ef28"}', '2026-12-21 11:23:12.611148+00', '2026-12-21 11:23:22.642385+00', null, '2026-12-21 11:23:12.697847+00', null),
('4b67c0ce-6410-4b50-af67-da36950d5edc', '35', 'default', 'lookup', 'lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', '1', '3', 'Look up `9.9.2.2`: ReverseDNS', '{"tenant":"default","ids":["4b67c0ce-6410-4b50-af67-da36950d5edc"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"e9e4b929-4757-4bd2-b35d-b2301c0002d2"}', '2026-12-21 11:23:13.376287+00', '2026-12-21 11:23:23.413972+00', '2026-12-21 11:23:13.913972+00', '2026-12-21 11:23:13.460783+00', null),
('7a1c4648-cd04-42e8-b755-faa87d458bc0', '34', 'default', 'lookup', 'lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', '1', '3', 'Look up `9.9.2.1`: ReverseDNS', '{"tenant":"default","ids":["7a1c4648-cd04-42e8-b755-faa87d458bc0"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"6377b50e-933a-41f4-a074-f18a9a6a1e53"}', '2026-12-21 11:23:13.344255+00', '2026-12-21 11:23:23.413972+00', '2026-12-21 11:23:13.913972+00', '2026-12-21 11:23:13.460783+00', null),
('d3882c3e-279d-469e-bc89-50e1ec849f4a', '33', 'default', 'lookup', 'lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', '1', '3', 'Look up `9.9.2.0`: ReverseDNS', '{"tenant":"default","ids":["d3882c3e-279d-469e-bc89-50e1ec849f4a"],"services":[{"name":"ReverseDNS","queue":"reverse-dns"}],"deadlineSeconds":600,"requestId":"5845ede3-5e30-4b8c-b996-05065bcfb64f"}', '2026-12-21 11:23:13.305828+00', '2026-12-21 11:23:23.413972+00', '2026-12-21 11:23:13.913972+00', '2026-12-21 11:23:13.460783+00', null),
('f172f019-2a4b-4741-93df-5d1c5ee93e50', '37', 'default', 'webhook', 'webhook/default/hook/644efcb2dc32', '1', '3', 'Deliver the webhooks of `hook`', '{"tenant":"default","subscriptionId":"f172f019-2a4b-4741-93df-5d1c5ee93e50"}', '2026-12-21 11:23:18.438696+00', '2026-12-21 11:23:18.438696+00', null, null, null),
('ccd1613a-5d90-48d9-b302-1b1bd174d192', '38', 'default', 'gather', 'gather/default/open/1/ccd1613a', '1', '3', 'Deadline of a gather, 86400 s', '{"tenant":"default","id":"ccd1613a-5d90-48d9-b302-1b1bd174d192","deadlineAt":1797938598741}', '2026-12-21 11:23:18.73753+00', '2026-12-21 11:23:18.73753+00', null, null, null),
('fc71f869-086b-488c-8f88-f93ebda81bab', '39', 'default', 'order', 'order/default/fc71f869-086b-488c-8f88-f93ebda81bab', '1', '3', 'ORD-000013: 2 lines, COD', '{"tenant":"default","orderId":"fc71f869-086b-488c-8f88-f93ebda81bab","paymentMethod":"COD","holdSeconds":1800,"stepRetrySeconds":300,"requestId":"a2e15498-fe06-4642-9c4e-cd83c94f2c24"}', '2026-12-21 11:23:18.897105+00', '2026-12-21 11:23:18.897105+00', null, null, null),
('618183ec-60dc-47cc-97e5-6c7153178295', '40', 'default', 'refund', 'refund/default/618183ec-60dc-47cc-97e5-6c7153178295/1', '1', '3', 'Refund for a return of ORD-000007', '{"tenant":"default","orderId":"d0fd4ac5-22c8-4f90-ab91-3b1ca83651ec","refundId":"618183ec-60dc-47cc-97e5-6c7153178295","restock":true,"stepRetrySeconds":5,"requestId":"b86cc6d5-26b4-4e08-a7ea-6977f85825ca"}', '2026-12-21 11:23:18.985963+00', '2026-12-21 11:23:18.985963+00', null, null, null),
('356d3ff0-21dc-4717-a201-f96875cb9c7f', '41', 'default', 'lookup', 'lookup/default/356d3ff0-21dc-4717-a201-f96875cb9c7f', '1', '3', 'Look up `9.9.9.4`: GeoIP, RDAP', '{"tenant":"default","ids":["356d3ff0-21dc-4717-a201-f96875cb9c7f"],"services":[{"name":"GeoIP","queue":"geoip"},{"name":"RDAP","queue":"rdap"}],"deadlineSeconds":60,"requestId":"eb7169f6-62aa-4bc9-8a2f-07bb60ec1687"}', '2026-12-21 11:23:19.017861+00', '2026-12-21 11:23:19.017861+00', null, null, null),
('83c4ec2d-f535-414c-8360-36b296426c99', '36', 'default', 'batch', 'batch/default/83c4ec2d-f535-414c-8360-36b296426c99', '1', '5', 'Look up 2 targets: GeoIP', '{"tenant":"default","batchId":"83c4ec2d-f535-414c-8360-36b296426c99","lanes":[{"tenant":"default","batchId":"83c4ec2d-f535-414c-8360-36b296426c99","service":"GeoIP","queue":"geoip","from":0,"total":2,"chunkSize":2048,"deadlineSeconds":60}]}', '2026-12-21 11:23:18.345457+00', '2026-12-21 11:23:26.022789+00', null, null, null);

insert into documents (url, text, fetched_at) overriding system value values
('http://{{registry}}/bootstrap/ipv4.json', '{"version":"1.0","services":[[["0.0.0.0/0"],["http://{{registry}}/"]]]}', '2026-12-21 11:22:42.779939+00'),
('http://{{registry}}/bootstrap/dns.json', '{"version":"1.0","services":[[["com","net","org","uk","de","test","example"],["http://{{registry}}/"]]]}', '2026-12-21 11:22:42.785759+00');

insert into lookups (id, seq, tenant, input, target, target_type, address, services, priority, fresh, status, workflow_id, request_id, created_at, completed_at) overriding system value values
('27feea52-8f7c-4402-9351-bffa008b6f8b', '1', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/27feea52-8f7c-4402-9351-bffa008b6f8b', '1a4d7760-cc47-4fc7-9bef-f8176658ceac', '2026-12-21 11:22:59.585667+00', '2026-12-21 11:22:59.82047+00'),
('28da2866-fe71-4b2b-ba83-d340eefeb9c1', '9', 'default', '9.9.9.2', '9.9.9.2', 'IPAddress', '9.9.9.2', '{0,2,3}', 'normal', 'false', 'Cancelled', 'lookup/default/28da2866-fe71-4b2b-ba83-d340eefeb9c1', '91592391-7626-4f38-a587-e98936dffcf1', '2026-12-21 11:23:03.020567+00', '2026-12-21 11:23:03.38557+00'),
('32757168-7734-43a4-83ca-d4431e3879fb', '2', 'default', '8.8.8.8', '8.8.8.8', 'IPAddress', '8.8.8.8', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/32757168-7734-43a4-83ca-d4431e3879fb', 'c2b4d3b8-92f0-4150-a475-2d9603fe7b57', '2026-12-21 11:22:59.910295+00', '2026-12-21 11:23:00.152488+00'),
('d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd', '10', 'default', '9.9.9.3', '9.9.9.3', 'IPAddress', '9.9.9.3', '{0,2,3}', 'normal', 'false', 'Processing', 'lookup/default/d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd', '8274f8c6-9c82-4603-9aff-3ce3bc0dbc0d', '2026-12-21 11:23:11.61306+00', null),
('8dacc946-52de-4701-acb6-d822eddc6764', '3', 'default', 'https://Example.org/path', 'example.org', 'Domain', '8.8.4.4', '{0,2,3}', 'normal', 'false', 'Completed', 'lookup/default/8dacc946-52de-4701-acb6-d822eddc6764', '651284b8-7bd8-4b15-a98a-7cf196789bc6', '2026-12-21 11:23:00.204406+00', '2026-12-21 11:23:00.561164+00'),
('ec4d2137-e26b-44c0-9b07-0630774025b1', '4', 'default', '127.0.0.1', '127.0.0.1', 'IPAddress', '127.0.0.1', '{1}', 'normal', 'false', 'Completed', 'lookup/default/ec4d2137-e26b-44c0-9b07-0630774025b1', '905099ea-dbdf-4fee-9f72-ce9a3a0ee9cd', '2026-12-21 11:23:00.645085+00', '2026-12-21 11:23:01.618189+00'),
('9c4f8d96-60bf-4cc5-935a-8b90e166dc4a', '5', 'default', '9.9.9.1', '9.9.9.1', 'IPAddress', '9.9.9.1', '{2}', 'normal', 'false', 'Failed', 'lookup/default/9c4f8d96-60bf-4cc5-935a-8b90e166dc4a', '0c9fd9c9-b966-450e-bb80-bea77f3dab9e', '2026-12-21 11:23:01.66583+00', '2026-12-21 11:23:01.826902+00'),
('4b67c0ce-6410-4b50-af67-da36950d5edc', '13', 'default', '9.9.2.2', '9.9.2.2', 'IPAddress', '9.9.2.2', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', 'e9e4b929-4757-4bd2-b35d-b2301c0002d2', '2026-12-21 11:23:13.376287+00', null),
('7a1c4648-cd04-42e8-b755-faa87d458bc0', '12', 'default', '9.9.2.1', '9.9.2.1', 'IPAddress', '9.9.2.1', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', '6377b50e-933a-41f4-a074-f18a9a6a1e53', '2026-12-21 11:23:13.344255+00', null),
('d3882c3e-279d-469e-bc89-50e1ec849f4a', '11', 'default', '9.9.2.0', '9.9.2.0', 'IPAddress', '9.9.2.0', '{3}', 'normal', 'false', 'Processing', 'lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', '5845ede3-5e30-4b8c-b996-05065bcfb64f', '2026-12-21 11:23:13.305828+00', null),
('4c752686-40a9-42e0-adff-1e26073d1383', '6', 'default', '9.9.1.0', '9.9.1.0', 'IPAddress', '9.9.1.0', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-be280971-3858-4a66-ac7d-757383a760b6', '5d5c3030-9d9a-49e4-8783-4d6842b2b9b7', '2026-12-21 11:23:01.923421+00', '2026-12-21 11:23:02.861788+00'),
('78025e5f-e7d2-4419-a125-af52d56f7934', '8', 'default', '9.9.1.2', '9.9.1.2', 'IPAddress', '9.9.1.2', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-be280971-3858-4a66-ac7d-757383a760b6', '79ed84a4-9794-4e9b-ac13-2a6dacec4eff', '2026-12-21 11:23:01.991558+00', '2026-12-21 11:23:02.96714+00'),
('e0cb40d5-6ad4-463b-bd3f-efa47645e639', '7', 'default', '9.9.1.1', '9.9.1.1', 'IPAddress', '9.9.1.1', '{0,2}', 'normal', 'false', 'Completed', 'lookup/default/shared-be280971-3858-4a66-ac7d-757383a760b6', '1ec078b7-99a1-4e09-bb68-ae795b568c79', '2026-12-21 11:23:01.949525+00', '2026-12-21 11:23:02.967214+00'),
('356d3ff0-21dc-4717-a201-f96875cb9c7f', '14', 'default', '9.9.9.4', '9.9.9.4', 'IPAddress', '9.9.9.4', '{0,2}', 'normal', 'false', 'Pending', 'lookup/default/356d3ff0-21dc-4717-a201-f96875cb9c7f', 'eb7169f6-62aa-4bc9-8a2f-07bb60ec1687', '2026-12-21 11:23:19.017861+00', null);

insert into lookup_results (lookup_id, service, tenant, result, error_code, error_message, duration_ms, cached_at, raw_location, completed_at) overriding system value values
('27feea52-8f7c-4402-9351-bffa008b6f8b', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null, '0', '2026-12-21 11:22:42.881+00', '{"store":"postgres","key":"ce74faa8-bc5c-45f5-abf2-1f0ad4a21743"}', '2026-12-21 11:22:59.585667+00'),
('27feea52-8f7c-4402-9351-bffa008b6f8b', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-21 11:22:42.748+00', null, '2026-12-21 11:22:59.585667+00'),
('27feea52-8f7c-4402-9351-bffa008b6f8b', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '1', null, null, '2026-12-21 11:22:59.80725+00'),
('32757168-7734-43a4-83ca-d4431e3879fb', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null, '0', '2026-12-21 11:22:42.881+00', '{"store":"postgres","key":"ce74faa8-bc5c-45f5-abf2-1f0ad4a21743"}', '2026-12-21 11:22:59.910295+00'),
('32757168-7734-43a4-83ca-d4431e3879fb', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '0', '2026-12-21 11:22:42.748+00', null, '2026-12-21 11:22:59.910295+00'),
('32757168-7734-43a4-83ca-d4431e3879fb', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '1', null, null, '2026-12-21 11:23:00.144752+00'),
('8dacc946-52de-4701-acb6-d822eddc6764', '0', 'default', '{"address":"8.8.4.4","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '31', null, null, '2026-12-21 11:23:00.501587+00'),
('8dacc946-52de-4701-acb6-d822eddc6764', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"DOM-example.org","name":"example.org","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.org","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', null, null, '45', null, '{"store":"postgres","key":"e6f7d86d-73f4-4b9c-b297-990a676a6d06"}', '2026-12-21 11:23:00.515827+00'),
('8dacc946-52de-4701-acb6-d822eddc6764', '3', 'default', '{"address":"8.8.4.4","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '67', null, null, '2026-12-21 11:23:00.53229+00'),
('ec4d2137-e26b-44c0-9b07-0630774025b1', '1', 'default', '{"address":"127.0.0.1","method":"icmp","reachable":true,"packetsSent":4,"packetsReceived":4,"packetLoss":0,"minRoundtripMs":0.027,"averageRoundtripMs":0.041,"maxRoundtripMs":0.062}', null, null, '691', null, null, '2026-12-21 11:23:01.6141+00'),
('9c4f8d96-60bf-4cc5-935a-8b90e166dc4a', '2', 'default', null, 'upstream_error', '{{registry}} answered with HTTP 400.', '8', null, null, '2026-12-21 11:23:01.822633+00'),
('4c752686-40a9-42e0-adff-1e26073d1383', '0', 'default', '{"address":"9.9.1.0","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-21 11:23:02.785148+00'),
('78025e5f-e7d2-4419-a125-af52d56f7934', '0', 'default', '{"address":"9.9.1.2","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-21 11:23:02.785148+00'),
('e0cb40d5-6ad4-463b-bd3f-efa47645e639', '0', 'default', '{"address":"9.9.1.1","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '0', null, null, '2026-12-21 11:23:02.785148+00'),
('4c752686-40a9-42e0-adff-1e26073d1383', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.0","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"9.9.1.0","endAddress":"9.9.1.0","cidrs":["9.9.1.0/32"],"warnings":[]}', null, null, '29', null, '{"store":"postgres","key":"3be4fd81-6f7f-4fa6-abac-743ec0ceef27"}', '2026-12-21 11:23:02.851907+00'),
('78025e5f-e7d2-4419-a125-af52d56f7934', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.2","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"9.9.1.2","endAddress":"9.9.1.2","cidrs":["9.9.1.2/32"],"warnings":[]}', null, null, '45', null, '{"store":"postgres","key":"c180b225-6151-4171-ae9a-3f1426393146"}', '2026-12-21 11:23:02.96487+00'),
('e0cb40d5-6ad4-463b-bd3f-efa47645e639', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.1","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"9.9.1.1","endAddress":"9.9.1.1","cidrs":["9.9.1.1/32"],"warnings":[]}', null, null, '52', null, '{"store":"postgres","key":"32d093af-37f7-41b0-acc4-f95a0e9ec95e"}', '2026-12-21 11:23:02.96487+00'),
('28da2866-fe71-4b2b-ba83-d340eefeb9c1', '3', 'default', '{"address":"9.9.9.2","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '31', null, null, '2026-12-21 11:23:03.278198+00'),
('28da2866-fe71-4b2b-ba83-d340eefeb9c1', '0', 'default', '{"address":"9.9.9.2","found":true,"country":"US","countryName":"United States","region":"California","city":"Berkeley (North Berkeley)","latitude":37.8806,"longitude":-122.268,"asn":19281,"organization":"Quad9","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '1', null, null, '2026-12-21 11:23:03.308849+00'),
('d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd', '0', 'default', '{"address":"9.9.9.3","found":true,"country":"US","countryName":"United States","region":"California","city":"Berkeley (North Berkeley)","latitude":37.8806,"longitude":-122.268,"asn":19281,"organization":"Quad9","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null, '22', null, null, '2026-12-21 11:23:11.988082+00'),
('d2b8e92d-d678-49bb-bbb7-703ef3cc6bdd', '3', 'default', '{"address":"9.9.9.3","found":false,"hostnames":[],"forwardConfirmed":false}', null, null, '16', null, null, '2026-12-21 11:23:12.108327+00');

insert into lookup_cache (tenant, service, subject, result, raw_location, cached_at, expires_at) overriding system value values
('default', '3', '8.8.8.8', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-21 11:22:42.748042+00', '2026-12-21 11:23:42.748042+00'),
('default', '3', '9.9.3.1', '{"address":"9.9.3.1","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-21 11:22:42.748042+00', '2026-12-21 11:23:42.748042+00'),
('default', '2', '8.8.8.8', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', '{"store":"postgres","key":"ce74faa8-bc5c-45f5-abf2-1f0ad4a21743"}', '2026-12-21 11:22:42.881779+00', '2026-12-22 11:22:42.881779+00'),
('default', '2', 'example.net', '{"found":true,"server":"{{registry}}","handle":"DOM-example.net","name":"example.net","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.net","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', '{"store":"postgres","key":"426c461a-eab4-4ef9-9245-31a4df51d139"}', '2026-12-21 11:22:42.934263+00', '2026-12-22 11:22:42.934263+00'),
('default', '2', 'example.org', '{"found":true,"server":"{{registry}}","handle":"DOM-example.org","name":"example.org","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.org","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', '{"store":"postgres","key":"e6f7d86d-73f4-4b9c-b297-990a676a6d06"}', '2026-12-21 11:23:00.505046+00', '2026-12-22 11:23:00.505046+00'),
('default', '3', '8.8.4.4', '{"address":"8.8.4.4","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-21 11:23:00.52193+00', '2026-12-21 11:24:00.52193+00'),
('default', '2', '9.9.1.0', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.0","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"9.9.1.0","endAddress":"9.9.1.0","cidrs":["9.9.1.0/32"],"warnings":[]}', '{"store":"postgres","key":"3be4fd81-6f7f-4fa6-abac-743ec0ceef27"}', '2026-12-21 11:23:02.839413+00', '2026-12-22 11:23:02.839413+00'),
('default', '2', '9.9.1.1', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.1","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"9.9.1.1","endAddress":"9.9.1.1","cidrs":["9.9.1.1/32"],"warnings":[]}', '{"store":"postgres","key":"32d093af-37f7-41b0-acc4-f95a0e9ec95e"}', '2026-12-21 11:23:02.943244+00', '2026-12-22 11:23:02.943244+00'),
('default', '2', '9.9.1.2', '{"found":true,"server":"{{registry}}","handle":"NET-9.9.1.2","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"9.9.1.2","endAddress":"9.9.1.2","cidrs":["9.9.1.2/32"],"warnings":[]}', '{"store":"postgres","key":"c180b225-6151-4171-ae9a-3f1426393146"}', '2026-12-21 11:23:02.943244+00', '2026-12-22 11:23:02.943244+00'),
('default', '3', '9.9.9.2', '{"address":"9.9.9.2","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-21 11:23:03.274059+00', '2026-12-21 11:24:03.274059+00'),
('default', '3', '9.9.9.3', '{"address":"9.9.9.3","found":false,"hostnames":[],"forwardConfirmed":false}', null, '2026-12-21 11:23:12.064432+00', '2026-12-21 11:24:12.064432+00');

insert into raw_answers (key, tenant, body, expires_at) overriding system value values
('ce74faa8-bc5c-45f5-abf2-1f0ad4a21743', 'default', '\x7b226f626a656374436c6173734e616d65223a226970206e6574776f726b222c2268616e646c65223a224e45542d382e382e382e38222c226e616d65223a224558414d504c452d4e4554222c22737461727441646472657373223a22382e382e382e38222c22656e6441646472657373223a22382e382e382e38222c22636f756e747279223a224e4c222c22737461747573223a5b22616374697665225d2c226576656e7473223a5b7b226576656e74416374696f6e223a22726567697374726174696f6e222c226576656e7444617465223a22323030312d30322d30335430343a30353a30365a227d5d2c22656e746974696573223a5b7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b2272656769737472616e74225d2c2276636172644172726179223a5b227663617264222c5b5b22666e222c7b7d2c2274657874222c224578616d706c65204e6574776f726b73225d2c5b226b696e64222c7b7d2c2274657874222c226f7267225d5d5d7d2c7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b226162757365225d2c2276636172644172726179223a5b227663617264222c5b5b22656d61696c222c7b7d2c2274657874222c226162757365406e6574776f726b732e6578616d706c65225d5d5d7d5d7d', '2026-12-29 12:22:42.854+00'),
('426c461a-eab4-4ef9-9245-31a4df51d139', 'default', '\x7b226f626a656374436c6173734e616d65223a22646f6d61696e222c2268616e646c65223a22444f4d2d6578616d706c652e6e6574222c226c64684e616d65223a226578616d706c652e6e6574222c22737461747573223a5b22616374697665225d2c226576656e7473223a5b7b226576656e74416374696f6e223a22726567697374726174696f6e222c226576656e7444617465223a22323030312d30322d30335430343a30353a30365a227d2c7b226576656e74416374696f6e223a2265787069726174696f6e222c226576656e7444617465223a22323034312d30322d30335430343a30353a30365a227d5d2c226e616d6573657276657273223a5b7b226c64684e616d65223a224e53312e484f5354494e472e4558414d504c452e227d5d2c22656e746974696573223a5b7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b22726567697374726172225d2c2276636172644172726179223a5b227663617264222c5b5b22666e222c7b7d2c2274657874222c224578616d706c6520526567697374726172225d5d5d7d5d7d', '2026-12-29 12:22:42.928+00'),
('e6f7d86d-73f4-4b9c-b297-990a676a6d06', 'default', '\x7b226f626a656374436c6173734e616d65223a22646f6d61696e222c2268616e646c65223a22444f4d2d6578616d706c652e6f7267222c226c64684e616d65223a226578616d706c652e6f7267222c22737461747573223a5b22616374697665225d2c226576656e7473223a5b7b226576656e74416374696f6e223a22726567697374726174696f6e222c226576656e7444617465223a22323030312d30322d30335430343a30353a30365a227d2c7b226576656e74416374696f6e223a2265787069726174696f6e222c226576656e7444617465223a22323034312d30322d30335430343a30353a30365a227d5d2c226e616d6573657276657273223a5b7b226c64684e616d65223a224e53312e484f5354494e472e4558414d504c452e227d5d2c22656e746974696573223a5b7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b22726567697374726172225d2c2276636172644172726179223a5b227663617264222c5b5b22666e222c7b7d2c2274657874222c224578616d706c6520526567697374726172225d5d5d7d5d7d', '2026-12-29 12:23:00.495+00'),
('3be4fd81-6f7f-4fa6-abac-743ec0ceef27', 'default', '\x7b226f626a656374436c6173734e616d65223a226970206e6574776f726b222c2268616e646c65223a224e45542d392e392e312e30222c226e616d65223a224558414d504c452d4e4554222c22737461727441646472657373223a22392e392e312e30222c22656e6441646472657373223a22392e392e312e30222c22636f756e747279223a224e4c222c22737461747573223a5b22616374697665225d2c226576656e7473223a5b7b226576656e74416374696f6e223a22726567697374726174696f6e222c226576656e7444617465223a22323030312d30322d30335430343a30353a30365a227d5d2c22656e746974696573223a5b7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b2272656769737472616e74225d2c2276636172644172726179223a5b227663617264222c5b5b22666e222c7b7d2c2274657874222c224578616d706c65204e6574776f726b73225d2c5b226b696e64222c7b7d2c2274657874222c226f7267225d5d5d7d2c7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b226162757365225d2c2276636172644172726179223a5b227663617264222c5b5b22656d61696c222c7b7d2c2274657874222c226162757365406e6574776f726b732e6578616d706c65225d5d5d7d5d7d', '2026-12-29 12:23:02.805+00'),
('c180b225-6151-4171-ae9a-3f1426393146', 'default', '\x7b226f626a656374436c6173734e616d65223a226970206e6574776f726b222c2268616e646c65223a224e45542d392e392e312e32222c226e616d65223a224558414d504c452d4e4554222c22737461727441646472657373223a22392e392e312e32222c22656e6441646472657373223a22392e392e312e32222c22636f756e747279223a224e4c222c22737461747573223a5b22616374697665225d2c226576656e7473223a5b7b226576656e74416374696f6e223a22726567697374726174696f6e222c226576656e7444617465223a22323030312d30322d30335430343a30353a30365a227d5d2c22656e746974696573223a5b7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b2272656769737472616e74225d2c2276636172644172726179223a5b227663617264222c5b5b22666e222c7b7d2c2274657874222c224578616d706c65204e6574776f726b73225d2c5b226b696e64222c7b7d2c2274657874222c226f7267225d5d5d7d2c7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b226162757365225d2c2276636172644172726179223a5b227663617264222c5b5b22656d61696c222c7b7d2c2274657874222c226162757365406e6574776f726b732e6578616d706c65225d5d5d7d5d7d', '2026-12-29 12:23:02.929+00'),
('32d093af-37f7-41b0-acc4-f95a0e9ec95e', 'default', '\x7b226f626a656374436c6173734e616d65223a226970206e6574776f726b222c2268616e646c65223a224e45542d392e392e312e31222c226e616d65223a224558414d504c452d4e4554222c22737461727441646472657373223a22392e392e312e31222c22656e6441646472657373223a22392e392e312e31222c22636f756e747279223a224e4c222c22737461747573223a5b22616374697665225d2c226576656e7473223a5b7b226576656e74416374696f6e223a22726567697374726174696f6e222c226576656e7444617465223a22323030312d30322d30335430343a30353a30365a227d5d2c22656e746974696573223a5b7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b2272656769737472616e74225d2c2276636172644172726179223a5b227663617264222c5b5b22666e222c7b7d2c2274657874222c224578616d706c65204e6574776f726b73225d2c5b226b696e64222c7b7d2c2274657874222c226f7267225d5d5d7d2c7b226f626a656374436c6173734e616d65223a22656e74697479222c22726f6c6573223a5b226162757365225d2c2276636172644172726179223a5b227663617264222c5b5b22656d61696c222c7b7d2c2274657874222c226162757365406e6574776f726b732e6578616d706c65225d5d5d7d5d7d', '2026-12-29 12:23:02.929+00');

insert into secrets (name, value) overriding system value values
('payloads', '\xdbd3ba5baae9af19b4b4463b389b8261dc3d6e0f2318fc451e4bd9b25be3fc24');

insert into users (id, tenant, username, username_folded, email, email_folded, full_name, phone_number, created_at) overriding system value values
('1', 'default', 'Shopper', 'shopper', 'shopper@example.org', 'shopper@example.org', 'Exämple O''Shopper', null, '2026-12-21 11:22:36.438+00'),
('2', 'other', 'other', 'other', 'other@example.org', 'other@example.org', null, null, '2026-12-21 11:22:36.701+00');

insert into addresses (id, tenant, user_id, name, line1, line2, city, region, postal_code, country) overriding system value values
('1', 'default', '1', 'Goods inward', '1 Main Street', null, 'Delft', null, null, 'NL');

insert into todos (id, tenant, user_id, title, description, created_at, completed_at, deleted_at) overriding system value values
('1', 'default', '1', 'open', 'One
and "two"', '2026-12-21 11:22:37.208+00', null, null),
('2', 'default', '1', 'completed', 'One
and "two"', '2026-12-21 11:22:37.355+00', '2026-12-21 11:22:37.599+00', null),
('3', 'default', '1', 'deleted', 'One
and "two"', '2026-12-21 11:22:37.482+00', null, '2026-12-21 11:22:37.739+00');

insert into products (tenant, id, seq, name, description, price, discounted_price, currency, available_stock, reserved_stock, max_stock) overriding system value values
('default', 'pot', '2', 'Teapot', null, '2500', null, 'USD', '32', '4', null),
('default', 'tea', '1', 'Green tea', null, '1250', '999', 'USD', '85', '8', '500');

insert into stock_movements (tenant, product_id, id, kind, delta, reserved_delta, reason, order_id, at) overriding system value values
('default', 'tea', '1', 'set', '90', '0', null, null, '2026-12-21 11:22:47.540231+00'),
('default', 'pot', '2', 'import', '40', '0', null, null, '2026-12-21 11:22:47.608642+00'),
('default', 'tea', '3', 'adjust', '10', '0', 'A delivery', null, '2026-12-21 11:22:47.640238+00'),
('default', 'pot', '4', 'reserve', '-1', '1', null, 'f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', '2026-12-21 11:22:47.98797+00'),
('default', 'tea', '5', 'reserve', '-2', '2', null, 'f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', '2026-12-21 11:22:47.988155+00'),
('default', 'pot', '6', 'release', '1', '-1', null, 'f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', '2026-12-21 11:22:48.550786+00'),
('default', 'tea', '7', 'release', '2', '-2', null, 'f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', '2026-12-21 11:22:48.550836+00'),
('default', 'pot', '8', 'reserve', '-1', '1', null, '3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', '2026-12-21 11:22:48.785528+00'),
('default', 'tea', '9', 'reserve', '-2', '2', null, '3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', '2026-12-21 11:22:48.785578+00'),
('default', 'pot', '10', 'release', '1', '-1', null, '3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', '2026-12-21 11:22:49.813812+00'),
('default', 'tea', '11', 'release', '2', '-2', null, '3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', '2026-12-21 11:22:49.813855+00'),
('default', 'pot', '12', 'reserve', '-1', '1', null, '39f9ee32-ca41-497d-a5ad-e445c10e85f0', '2026-12-21 11:22:50.058651+00'),
('default', 'tea', '13', 'reserve', '-2', '2', null, '39f9ee32-ca41-497d-a5ad-e445c10e85f0', '2026-12-21 11:22:50.058702+00'),
('default', 'pot', '14', 'release', '1', '-1', null, '39f9ee32-ca41-497d-a5ad-e445c10e85f0', '2026-12-21 11:22:55.761253+00'),
('default', 'tea', '15', 'release', '2', '-2', null, '39f9ee32-ca41-497d-a5ad-e445c10e85f0', '2026-12-21 11:22:55.761297+00'),
('default', 'pot', '16', 'reserve', '-1', '1', null, 'ee5228b3-eccb-40b7-90fb-bd3467f6f236', '2026-12-21 11:22:56.043756+00'),
('default', 'tea', '17', 'reserve', '-2', '2', null, 'ee5228b3-eccb-40b7-90fb-bd3467f6f236', '2026-12-21 11:22:56.043803+00'),
('default', 'pot', '18', 'ship', '0', '-1', null, 'ee5228b3-eccb-40b7-90fb-bd3467f6f236', '2026-12-21 11:22:56.761648+00'),
('default', 'tea', '19', 'ship', '0', '-2', null, 'ee5228b3-eccb-40b7-90fb-bd3467f6f236', '2026-12-21 11:22:56.761705+00'),
('default', 'tea', '20', 'return', '1', '0', null, 'ee5228b3-eccb-40b7-90fb-bd3467f6f236', '2026-12-21 11:22:57.198562+00'),
('default', 'pot', '21', 'reserve', '-1', '1', null, 'f6d63254-478a-44b8-a2fa-1c3ebee31130', '2026-12-21 11:22:57.555247+00'),
('default', 'tea', '22', 'reserve', '-2', '2', null, 'f6d63254-478a-44b8-a2fa-1c3ebee31130', '2026-12-21 11:22:57.55552+00'),
('default', 'pot', '23', 'ship', '0', '-1', null, 'f6d63254-478a-44b8-a2fa-1c3ebee31130', '2026-12-21 11:22:57.860042+00'),
('default', 'tea', '24', 'ship', '0', '-2', null, 'f6d63254-478a-44b8-a2fa-1c3ebee31130', '2026-12-21 11:22:57.860098+00'),
('default', 'pot', '25', 'reserve', '-1', '1', null, 'd0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', '2026-12-21 11:22:58.446994+00'),
('default', 'tea', '26', 'reserve', '-2', '2', null, 'd0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', '2026-12-21 11:22:58.44704+00'),
('default', 'pot', '27', 'ship', '0', '-1', null, 'd0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', '2026-12-21 11:22:59.174949+00'),
('default', 'tea', '28', 'ship', '0', '-2', null, 'd0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', '2026-12-21 11:22:59.174989+00'),
('default', 'pot', '29', 'reserve', '-1', '1', null, 'e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', '2026-12-21 11:23:04.024889+00'),
('default', 'tea', '30', 'reserve', '-2', '2', null, 'e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', '2026-12-21 11:23:04.024938+00'),
('default', 'pot', '31', 'reserve', '-1', '1', null, '91c35ef7-6282-493d-877c-5a3d8465ae64', '2026-12-21 11:23:04.416951+00'),
('default', 'tea', '32', 'reserve', '-2', '2', null, '91c35ef7-6282-493d-877c-5a3d8465ae64', '2026-12-21 11:23:04.417206+00'),
('default', 'pot', '33', 'reserve', '-1', '1', null, '45225967-2aee-423c-8e5f-030dd4cee5a7', '2026-12-21 11:23:04.708809+00'),
('default', 'tea', '34', 'reserve', '-2', '2', null, '45225967-2aee-423c-8e5f-030dd4cee5a7', '2026-12-21 11:23:04.709001+00'),
('default', 'pot', '35', 'ship', '0', '-1', null, '45225967-2aee-423c-8e5f-030dd4cee5a7', '2026-12-21 11:23:05.5144+00'),
('default', 'tea', '36', 'ship', '0', '-2', null, '45225967-2aee-423c-8e5f-030dd4cee5a7', '2026-12-21 11:23:05.514445+00'),
('default', 'pot', '37', 'reserve', '-1', '1', null, 'c99e42f2-92b7-449e-9cad-b4f839677724', '2026-12-21 11:23:05.796964+00'),
('default', 'tea', '38', 'reserve', '-2', '2', null, 'c99e42f2-92b7-449e-9cad-b4f839677724', '2026-12-21 11:23:05.797011+00'),
('default', 'pot', '39', 'reserve', '-1', '1', null, '23ff3a43-5c7e-40cc-b3d2-9affb9774195', '2026-12-21 11:23:12.833213+00'),
('default', 'tea', '40', 'reserve', '-2', '2', null, '23ff3a43-5c7e-40cc-b3d2-9affb9774195', '2026-12-21 11:23:12.833298+00');

insert into orders (id, seq, tenant, user_id, workflow_id, status, needs_attention, document) overriding system value values
('40a06b72-b919-45cc-8b8f-47cec1cde624', '1', 'default', '1', 'order/default/40a06b72-b919-45cc-8b8f-47cec1cde624', 'Cancelled', 'false', '{"createdAt":"2026-12-21T11:22:47.679Z","requestId":"3ff17e5c-246a-4e85-983b-d3ac74bfe492","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"Insufficient stock","failedItems":[{"productId":"tea","requested":1000,"available":100,"reason":"Insufficient stock"}],"lines":[{"productId":"tea","name":"Green tea","quantity":1000,"unitPrice":1250,"discount":251000,"tax":199800,"total":1198800,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":1252500,"discount":251000,"tax":200300,"shipping":0,"total":1201800},"stock":"none","payment":{"method":"COD","stage":"unpaid","closed":true,"amount":0,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:22:47.679Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:47.787Z","status":"Cancelled","by":"system","reason":"Insufficient stock"}],"timeline":[{"at":"2026-12-21T11:22:47.679Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:47.787Z","kind":"status","text":"Cancelled: Insufficient stock"}]}'),
('f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', '2', 'default', '1', 'order/default/f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', 'Cancelled', 'false', '{"createdAt":"2026-12-21T11:22:47.831Z","requestId":"81835fee-1571-417a-8542-26aed23e7820","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"The payment was declined.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"unpaid","closed":true,"amount":15398,"amountStep":1,"requestedAt":1797852168076,"reference":"f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe","url":"http://sagather.example/pay/xjsrn51X3k58-wXWLzWeOLYTcGybNi7r"},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:22:47.831Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:48.097Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:22:48.368Z","status":"Cancelling","by":"system","reason":"The payment was declined."},{"at":"2026-12-21T11:22:48.632Z","status":"Cancelled","by":"system","reason":"The payment was declined."}],"timeline":[{"at":"2026-12-21T11:22:47.831Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:47.988Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:22:48.097Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:22:48.097Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:22:48.368Z","kind":"status","text":"Cancelling: The payment was declined."},{"at":"2026-12-21T11:22:48.461Z","kind":"undo","text":"Checkout closed"},{"at":"2026-12-21T11:22:48.551Z","kind":"undo","text":"Stock released"},{"at":"2026-12-21T11:22:48.632Z","kind":"status","text":"Cancelled"}]}'),
('f6d63254-478a-44b8-a2fa-1c3ebee31130', '6', 'default', '1', 'order/default/f6d63254-478a-44b8-a2fa-1c3ebee31130', 'Delivered', 'false', '{"createdAt":"2026-12-21T11:22:57.275Z","requestId":"e95f4c35-92a8-442c-8666-addff1e43ec8","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":2},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":1}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"COD","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"id":"47938a21-1705-4d9e-9ac5-9d3cd1e24db4","kind":"return","items":[{"productId":"tea","quantity":2},{"productId":"pot","quantity":1}],"value":5398,"restock":"no","state":"succeeded","attempt":1,"notices":0,"noticesSeen":0,"runs":1,"running":false,"amount":5398,"createdAt":"2026-12-21T11:22:58.135Z"}],"attention":[],"history":[{"at":"2026-12-21T11:22:57.275Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:57.559Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:22:57.694Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:22:57.860Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-21T11:22:58.032Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-21T11:22:57.275Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:57.559Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:22:57.559Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:22:57.694Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:22:57.694Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:22:57.860Z","kind":"status","text":"Shipped"},{"at":"2026-12-21T11:22:58.032Z","kind":"step","text":"Cash collected"},{"at":"2026-12-21T11:22:58.032Z","kind":"status","text":"Delivered"},{"at":"2026-12-21T11:22:58.254Z","kind":"step","text":"Refund succeeded"}]}'),
('3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', '3', 'default', '1', 'order/default/3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', 'Cancelled', 'false', '{"createdAt":"2026-12-21T11:22:48.677Z","requestId":"2d4b8b58-9141-4354-8248-e4c5f404e83d","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"Ordered twice","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1797852168865,"reference":"3dc79200-cc7d-4ba6-a7d2-84f1c27719a6","url":"http://sagather.example/pay/D9ee3XiMm-aqLJyv6wTbzc-tLzngj7ko"},"shipment":{"state":"cancelled","remote":true,"unanswered":0,"trackingNumber":"TRACK-3dc79200-cc7d-4ba6-a7d2-84f1c27719a6"},"refunds":[{"id":"8bd2cc25-bfb4-415c-9f2b-88000420c540","kind":"cancellation","items":[],"value":15398,"restock":"no","state":"succeeded","attempt":1,"notices":0,"noticesSeen":0,"runs":0,"running":false,"amount":15398,"createdAt":"2026-12-21T11:22:49.565Z"}],"attention":[],"history":[{"at":"2026-12-21T11:22:48.677Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:48.873Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:22:48.988Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:22:49.219Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:22:49.369Z","status":"Cancelling","by":"admin","reason":"Ordered twice"},{"at":"2026-12-21T11:22:49.904Z","status":"Cancelled","by":"system","reason":"Ordered twice"}],"timeline":[{"at":"2026-12-21T11:22:48.677Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:48.786Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:22:48.873Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:22:48.873Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:22:48.988Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:22:48.988Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:22:49.106Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:22:49.218Z","kind":"step","text":"Payment captured"},{"at":"2026-12-21T11:22:49.219Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:22:49.369Z","kind":"status","text":"Cancelling: Ordered twice"},{"at":"2026-12-21T11:22:49.576Z","kind":"undo","text":"Refund succeeded"},{"at":"2026-12-21T11:22:49.712Z","kind":"undo","text":"Shipment cancelled"},{"at":"2026-12-21T11:22:49.847Z","kind":"undo","text":"Stock released"},{"at":"2026-12-21T11:22:49.904Z","kind":"status","text":"Cancelled"}]}'),
('ee5228b3-eccb-40b7-90fb-bd3467f6f236', '5', 'default', '1', 'order/default/ee5228b3-eccb-40b7-90fb-bd3467f6f236', 'Delivered', 'false', '{"createdAt":"2026-12-21T11:22:55.872Z","requestId":"98a173ab-ccf1-48d7-85ca-2c08b05b2705","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1797852176148,"reference":"ee5228b3-eccb-40b7-90fb-bd3467f6f236","url":"http://sagather.example/pay/wOHHFqMg9l9gK0NEd-AXTlrgQT9jiMjx"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"id":"4499c469-c2ff-4bb8-91b5-544047041337","kind":"return","items":[{"productId":"tea","quantity":1}],"value":1199,"restock":"done","state":"succeeded","attempt":1,"notices":0,"noticesSeen":0,"runs":1,"running":false,"amount":1199,"createdAt":"2026-12-21T11:22:57.060Z"}],"attention":[],"history":[{"at":"2026-12-21T11:22:55.872Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:56.164Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:22:56.344Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:22:56.588Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:22:56.762Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-21T11:22:56.932Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-21T11:22:55.872Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:56.044Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:22:56.164Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:22:56.164Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:22:56.344Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:22:56.344Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:22:56.437Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:22:56.588Z","kind":"step","text":"Payment captured"},{"at":"2026-12-21T11:22:56.588Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:22:56.762Z","kind":"status","text":"Shipped"},{"at":"2026-12-21T11:22:56.932Z","kind":"status","text":"Delivered"},{"at":"2026-12-21T11:22:57.199Z","kind":"step","text":"Return restocked"},{"at":"2026-12-21T11:22:57.210Z","kind":"step","text":"Refund succeeded"}]}'),
('d0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', '7', 'default', '1', 'order/default/d0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', 'Delivered', 'false', '{"createdAt":"2026-12-21T11:22:58.303Z","requestId":"b86cc6d5-26b4-4e08-a7ea-6977f85825ca","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":1},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1797852178559,"reference":"d0fd4ac5-22c8-4f90-ab91-3b1ca83651ec","url":"http://sagather.example/pay/Hl1GmQcRfblfqNqK7pw19C8NnZU3xYFS"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-1"},"refunds":[{"id":"618183ec-60dc-47cc-97e5-6c7153178295","kind":"return","items":[{"productId":"tea","quantity":1}],"value":1199,"restock":"pending","state":"pending","attempt":1,"notices":0,"noticesSeen":0,"runs":1,"running":true,"amount":1199,"createdAt":"2026-12-21T11:23:18.989Z"}],"attention":[],"history":[{"at":"2026-12-21T11:22:58.303Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:58.568Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:22:58.760Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:22:59.043Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:22:59.176Z","status":"Shipped","by":"admin","reason":null},{"at":"2026-12-21T11:22:59.394Z","status":"Delivered","by":"admin","reason":null}],"timeline":[{"at":"2026-12-21T11:22:58.303Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:58.447Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:22:58.568Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:22:58.568Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:22:58.760Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:22:58.760Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:22:58.920Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:22:59.043Z","kind":"step","text":"Payment captured"},{"at":"2026-12-21T11:22:59.043Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:22:59.176Z","kind":"status","text":"Shipped"},{"at":"2026-12-21T11:22:59.394Z","kind":"status","text":"Delivered"}]}'),
('45225967-2aee-423c-8e5f-030dd4cee5a7', '10', 'default', '1', 'order/default/45225967-2aee-423c-8e5f-030dd4cee5a7', 'Shipped', 'false', '{"createdAt":"2026-12-21T11:23:04.553Z","requestId":"c79673f4-c886-4b1b-9481-e4a268886715","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"shipped","payment":{"method":"Card","stage":"captured","closed":false,"amount":15398,"amountStep":1,"requestedAt":1797852184864,"reference":"45225967-2aee-423c-8e5f-030dd4cee5a7","url":"http://sagather.example/pay/n11PEsR5BmlCZ1uhP-tDd3iHk11CLxs0"},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-45225967-2aee-423c-8e5f-030dd4cee5a7"},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:23:04.553Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:23:04.884Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:23:05.072Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:23:05.349Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:23:05.515Z","status":"Shipped","by":"admin","reason":null}],"timeline":[{"at":"2026-12-21T11:23:04.553Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:23:04.709Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:23:04.884Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:23:04.884Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:23:05.072Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:23:05.072Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:23:05.244Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:23:05.349Z","kind":"step","text":"Payment captured"},{"at":"2026-12-21T11:23:05.349Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:23:05.515Z","kind":"status","text":"Shipped"}]}'),
('39f9ee32-ca41-497d-a5ad-e445c10e85f0', '4', 'default', '1', 'order/default/39f9ee32-ca41-497d-a5ad-e445c10e85f0', 'Cancelled', 'false', '{"createdAt":"2026-12-21T11:22:49.930Z","requestId":"e15253a9-95bb-4503-9641-23cf61ab2b4c","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"On request.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"released","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1797852170155,"reference":"39f9ee32-ca41-497d-a5ad-e445c10e85f0","url":"http://sagather.example/pay/_35D1fpHxQgdNalPNnSAMDqxoV2tD6Ly"},"shipment":{"state":"cancelled","remote":true,"unanswered":0,"trackingNumber":"TRACK-39f9ee32-ca41-497d-a5ad-e445c10e85f0"},"refunds":[{"id":"ce24e48d-d806-440d-8d94-a3f50473c7a7","kind":"cancellation","items":[],"value":15398,"restock":"no","state":"succeeded","attempt":1,"notices":0,"noticesSeen":0,"runs":0,"running":false,"amount":15398,"createdAt":"2026-12-21T11:22:50.751Z"}],"attention":[],"history":[{"at":"2026-12-21T11:22:49.930Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:22:50.176Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:22:50.345Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:22:50.558Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:22:50.662Z","status":"Cancelling","by":"admin","reason":"On request."},{"at":"2026-12-21T11:22:55.662Z","status":"Cancelling","by":"admin","reason":"resolve \"cancel shipment\": Cancelled by phone"},{"at":"2026-12-21T11:22:55.839Z","status":"Cancelled","by":"system","reason":"On request."}],"timeline":[{"at":"2026-12-21T11:22:49.930Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:22:50.059Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:22:50.176Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:22:50.176Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:22:50.345Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:22:50.345Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:22:50.466Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:22:50.558Z","kind":"step","text":"Payment captured"},{"at":"2026-12-21T11:22:50.558Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:22:50.662Z","kind":"status","text":"Cancelling: On request."},{"at":"2026-12-21T11:22:50.761Z","kind":"undo","text":"Refund succeeded"},{"at":"2026-12-21T11:22:55.662Z","kind":"status","text":"Cancelling: resolve \"cancel shipment\": Cancelled by phone"},{"at":"2026-12-21T11:22:55.763Z","kind":"undo","text":"Stock released"},{"at":"2026-12-21T11:22:55.839Z","kind":"status","text":"Cancelled"}]}'),
('e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', '8', 'default', '1', 'order/default/e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', 'AwaitingPayment', 'false', '{"createdAt":"2026-12-21T11:23:03.797Z","requestId":"78f1da1f-20cc-4a3d-b96f-1d7859216f53","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":1797852184189,"reference":"e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4","url":"http://sagather.example/pay/ZaWkyrjjkEMsaowOeTZfJq0i4lAUzKd8"},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:23:03.797Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:23:04.216Z","status":"AwaitingPayment","by":"system","reason":null}],"timeline":[{"at":"2026-12-21T11:23:03.797Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:23:04.025Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:23:04.216Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:23:04.216Z","kind":"status","text":"AwaitingPayment"}]}'),
('23ff3a43-5c7e-40cc-b3d2-9affb9774195', '12', 'default', '1', 'order/default/23ff3a43-5c7e-40cc-b3d2-9affb9774195', 'Confirming', 'false', '{"createdAt":"2026-12-21T11:23:12.617Z","requestId":"20f85cef-bfd1-4cd2-b9c1-736e0e45ef28","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"authorized","closed":false,"amount":15398,"amountStep":1,"requestedAt":1797852192981,"reference":"23ff3a43-5c7e-40cc-b3d2-9affb9774195","url":"http://sagather.example/pay/UgSeFX-1OhrI0TzPMaeRwzTvTizgviDi"},"shipment":{"state":"requested","remote":true,"unanswered":1,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:23:12.617Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:23:12.991Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:23:13.205Z","status":"Confirming","by":"system","reason":null}],"timeline":[{"at":"2026-12-21T11:23:12.617Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:23:12.836Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:23:12.991Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:23:12.991Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:23:13.205Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:23:13.205Z","kind":"status","text":"Confirming"}]}'),
('91c35ef7-6282-493d-877c-5a3d8465ae64', '9', 'default', '1', 'order/default/91c35ef7-6282-493d-877c-5a3d8465ae64', 'Confirmed', 'false', '{"createdAt":"2026-12-21T11:23:04.260Z","requestId":"3983baa2-5c62-40a8-8c4a-d1ff54b0cbcd","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":15398,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"booked","remote":true,"unanswered":0,"trackingNumber":"TRACK-91c35ef7-6282-493d-877c-5a3d8465ae64"},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:23:04.260Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:23:04.417Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:23:04.509Z","status":"Confirmed","by":"system","reason":null}],"timeline":[{"at":"2026-12-21T11:23:04.260Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:23:04.417Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:23:04.417Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:23:04.509Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:23:04.509Z","kind":"status","text":"Confirmed"}]}'),
('fc71f869-086b-488c-8f88-f93ebda81bab', '13', 'default', '1', 'order/default/fc71f869-086b-488c-8f88-f93ebda81bab', 'Pending', 'false', '{"createdAt":"2026-12-21T11:23:18.920Z","requestId":"a2e15498-fe06-4642-9c4e-cd83c94f2c24","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":300,"cancelWindowHours":null,"returnWindowDays":30},"reason":null,"failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"none","payment":{"method":"COD","stage":"unpaid","closed":false,"amount":0,"amountStep":1,"requestedAt":null,"reference":null,"url":null},"shipment":{"state":"none","remote":false,"unanswered":0,"trackingNumber":null},"refunds":[],"attention":[],"history":[{"at":"2026-12-21T11:23:18.920Z","status":"Pending","by":"admin","reason":null}],"timeline":[{"at":"2026-12-21T11:23:18.920Z","kind":"status","text":"Pending"}]}'),
('c99e42f2-92b7-449e-9cad-b4f839677724', '11', 'default', '1', 'order/default/c99e42f2-92b7-449e-9cad-b4f839677724', 'Cancelling', 'true', '{"createdAt":"2026-12-21T11:23:05.673Z","requestId":"8a9c7895-a43e-4adf-b6ba-d213205fd5aa","customer":{"name":"Exämple O''Shopper","email":"shopper@example.org","phone":null},"shippingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"billingAddress":{"name":"Goods inward","line1":"1 Main Street","line2":null,"city":"Delft","region":null,"postalCode":null,"country":"NL"},"terms":{"currency":"USD","taxRate":"0.2","shippingCharge":10000,"freeShippingThreshold":100000,"paymentProvider":"sandbox","publicUrl":"http://sagather.example","holdSeconds":1800,"stepRetrySeconds":5,"cancelWindowHours":null,"returnWindowDays":30},"reason":"On request.","failedItems":[],"lines":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":1250,"discount":502,"tax":400,"total":2398,"returned":0},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":2500,"discount":0,"tax":500,"total":3000,"returned":0}],"totals":{"subtotal":5000,"discount":502,"tax":900,"shipping":10000,"total":15398},"stock":"reserved","payment":{"method":"Card","stage":"captured","closed":true,"amount":15398,"amountStep":1,"requestedAt":1797852185884,"reference":"c99e42f2-92b7-449e-9cad-b4f839677724","url":"http://sagather.example/pay/yEmFCaB8Q8VxvLt4tlqAOE6cLCJnpMzH"},"shipment":{"state":"cancelling","remote":true,"unanswered":0,"trackingNumber":"TRACK-c99e42f2-92b7-449e-9cad-b4f839677724"},"refunds":[{"id":"591a9fe7-fc77-4655-ac57-4b59b6228687","kind":"cancellation","items":[],"value":15398,"restock":"no","state":"succeeded","attempt":1,"notices":0,"noticesSeen":0,"runs":0,"running":false,"amount":15398,"createdAt":"2026-12-21T11:23:06.731Z"}],"attention":[{"subject":"c99e42f2-92b7-449e-9cad-b4f839677724","step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-21T11:23:11.569Z"}],"history":[{"at":"2026-12-21T11:23:05.673Z","status":"Pending","by":"admin","reason":null},{"at":"2026-12-21T11:23:05.896Z","status":"AwaitingPayment","by":"system","reason":null},{"at":"2026-12-21T11:23:06.064Z","status":"Confirming","by":"system","reason":null},{"at":"2026-12-21T11:23:06.420Z","status":"Confirmed","by":"system","reason":null},{"at":"2026-12-21T11:23:06.616Z","status":"Cancelling","by":"admin","reason":"On request."}],"timeline":[{"at":"2026-12-21T11:23:05.673Z","kind":"status","text":"Pending"},{"at":"2026-12-21T11:23:05.797Z","kind":"step","text":"Stock reserved"},{"at":"2026-12-21T11:23:05.896Z","kind":"step","text":"Checkout opened"},{"at":"2026-12-21T11:23:05.896Z","kind":"status","text":"AwaitingPayment"},{"at":"2026-12-21T11:23:06.064Z","kind":"step","text":"Payment authorized"},{"at":"2026-12-21T11:23:06.064Z","kind":"status","text":"Confirming"},{"at":"2026-12-21T11:23:06.256Z","kind":"step","text":"Shipment booked"},{"at":"2026-12-21T11:23:06.420Z","kind":"step","text":"Payment captured"},{"at":"2026-12-21T11:23:06.420Z","kind":"status","text":"Confirmed"},{"at":"2026-12-21T11:23:06.616Z","kind":"status","text":"Cancelling: On request."},{"at":"2026-12-21T11:23:06.747Z","kind":"undo","text":"Refund succeeded"}]}');

insert into sandbox_checkouts (order_id, tenant, token, state) overriding system value values
('f7bbbd53-ff5e-4a1f-bbc7-f66f0e973dfe', 'default', 'xjsrn51X3k58-wXWLzWeOLYTcGybNi7r', 'declined'),
('3dc79200-cc7d-4ba6-a7d2-84f1c27719a6', 'default', 'D9ee3XiMm-aqLJyv6wTbzc-tLzngj7ko', 'captured'),
('39f9ee32-ca41-497d-a5ad-e445c10e85f0', 'default', '_35D1fpHxQgdNalPNnSAMDqxoV2tD6Ly', 'captured'),
('ee5228b3-eccb-40b7-90fb-bd3467f6f236', 'default', 'wOHHFqMg9l9gK0NEd-AXTlrgQT9jiMjx', 'captured'),
('d0fd4ac5-22c8-4f90-ab91-3b1ca83651ec', 'default', 'Hl1GmQcRfblfqNqK7pw19C8NnZU3xYFS', 'captured'),
('45225967-2aee-423c-8e5f-030dd4cee5a7', 'default', 'n11PEsR5BmlCZ1uhP-tDd3iHk11CLxs0', 'captured'),
('c99e42f2-92b7-449e-9cad-b4f839677724', 'default', 'yEmFCaB8Q8VxvLt4tlqAOE6cLCJnpMzH', 'captured'),
('e3f085b8-c5ee-4d8e-bc3b-4682dc8a52f4', 'default', 'ZaWkyrjjkEMsaowOeTZfJq0i4lAUzKd8', 'open'),
('23ff3a43-5c7e-40cc-b3d2-9affb9774195', 'default', 'UgSeFX-1OhrI0TzPMaeRwzTvTizgviDi', 'authorized');

insert into subscriptions (id, seq, tenant, name, topic, patterns, match_headers, ttl_ms, prefetch, lease_ms, max_deliveries, webhook_url, disabled, declared_at, deleted_at) overriding system value values
('bd60298a-b703-4275-8eb8-dc95fd7612fa', '1', 'default', 'kitchen', 'shop', '{order.#}', '{}', null, '10', '43200000', '20', null, 'false', '2026-12-21 11:22:43.908149+00', null),
('d08a7121-0086-452b-9b47-cecc6e1b64f6', '2', 'default', null, 'shop', '{#}', '{"urgent":true}', null, '10', '30000', '20', null, 'false', '2026-12-21 11:22:43.967411+00', '2026-12-21 11:22:44.33895+00'),
('f172f019-2a4b-4741-93df-5d1c5ee93e50', '3', 'default', 'hook', 'hooks', '{#}', '{}', null, '10', '30000', '20', '{{receiver}}', 'false', '2026-12-21 11:22:44.362262+00', null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '4', 'default', 'events', 'system', '{order.attention,gather.*}', '{}', null, '10', '30000', '20', null, 'false', '2026-12-21 11:22:44.705107+00', null),
('d88b05b7-586b-42d4-b53e-51fd6cac40c0', '5', 'default', 'callback-816673f46556a04ba1996060', '', '{#}', '{}', null, '10', '30000', '20', '{{receiver}}', 'false', '2026-12-21 11:22:44.833389+00', null);

insert into messages (subscription_id, seq, id, tenant, routing_key, headers, body, bytes, published_at, expires_at, state, delivery_count, consumer, lease, held_until, dead_reason, dead_at, last_error) overriding system value values
('d08a7121-0086-452b-9b47-cecc6e1b64f6', '1', '6fae1c69-ec59-4964-b4da-ea600263c04c', 'default', 'order.food', '{"urgent":true}', '"rejected"', '25', '2026-12-21 11:22:44.007006+00', null, 'ready', '0', null, null, null, null, null, null),
('bd60298a-b703-4275-8eb8-dc95fd7612fa', '2', '6fae1c69-ec59-4964-b4da-ea600263c04c', 'default', 'order.food', '{"urgent":true}', '"rejected"', '25', '2026-12-21 11:22:44.007006+00', null, 'dead', '1', null, '58712e9acbe8b11f', '2026-12-21 11:22:44.122849+00', 'rejected', '2026-12-21 11:22:44.122849+00', null),
('d08a7121-0086-452b-9b47-cecc6e1b64f6', '3', '8f4ae731-a6c6-4f08-a265-4970630427bd', 'default', 'order.food', '{"urgent":true}', '"delayed"', '24', '2026-12-21 11:22:44.183418+00', null, 'ready', '0', null, null, null, null, null, null),
('bd60298a-b703-4275-8eb8-dc95fd7612fa', '4', '8f4ae731-a6c6-4f08-a265-4970630427bd', 'default', 'order.food', '{"urgent":true}', '"delayed"', '24', '2026-12-21 11:22:44.183418+00', null, 'held', '1', null, 'e2707e395a137386', '2026-12-22 11:22:44.235417+00', null, null, null),
('d08a7121-0086-452b-9b47-cecc6e1b64f6', '5', 'a9636c41-5228-40d6-8f3a-395b482cc751', 'default', 'order.food', '{"urgent":true}', '"leased"', '23', '2026-12-21 11:22:44.254998+00', null, 'ready', '0', null, null, null, null, null, null),
('bd60298a-b703-4275-8eb8-dc95fd7612fa', '6', 'a9636c41-5228-40d6-8f3a-395b482cc751', 'default', 'order.food', '{"urgent":true}', '"leased"', '23', '2026-12-21 11:22:44.254998+00', null, 'held', '1', 'cook', '189bcf9114f29203', '2026-12-21 23:22:44.281281+00', null, null, null),
('bd60298a-b703-4275-8eb8-dc95fd7612fa', '7', 'c99ca837-f6d3-490b-8de2-48022a158dd9', 'default', 'order.food', '{}', '{"dish":"soup"}', '17', '2026-12-21 11:22:44.317014+00', '2026-12-22 11:22:44.317014+00', 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '9', '715607fa-40cf-4213-81fb-958898865eaf', 'default', 'gather.completed', '{}', '{"id":"completed","generation":1,"status":"Completed","context":{"report":"completed"},"total":2,"gathered":2,"failed":0,"pending":0}', '135', '2026-12-21 11:22:44.833389+00', null, 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '11', '0b979371-05a5-45e8-bdce-0ac42334c96b', 'default', 'gather.completed', '{}', '{"id":"completing","generation":1,"status":"Completed","context":{"report":"completing"},"total":2,"gathered":2,"failed":0,"pending":0}', '137', '2026-12-21 11:22:45.01437+00', null, 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '12', 'd87067a8-aedb-41e9-ba70-906e9c4fcee2', 'default', 'gather.failed', '{}', '{"id":"failed","generation":1,"status":"Failed","context":{"report":"failed"},"total":2,"gathered":1,"failed":1,"pending":0}', '126', '2026-12-21 11:22:45.140401+00', null, 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '13', '89160121-fa0b-4771-af04-038b9da48cf8', 'default', 'gather.aborted', '{}', '{"id":"aborted","generation":1,"status":"Aborted","context":{"report":"aborted"},"total":2,"gathered":1,"failed":0,"pending":1}', '129', '2026-12-21 11:22:45.237575+00', null, 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '14', 'ca8512eb-5c43-4fa5-af46-a8c6e5fab9f9', 'default', 'gather.timed_out', '{}', '{"id":"late","generation":1,"status":"TimedOut","context":{"report":"late"},"total":2,"gathered":1,"failed":0,"pending":1}', '124', '2026-12-21 11:22:47.415999+00', null, 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '15', '29bab6ed-7ce4-46cf-9677-9093a508de4b', 'default', 'order.attention', '{"paymentMethod":"Card"}', '{"orderId":"39f9ee32-ca41-497d-a5ad-e445c10e85f0","orderNumber":"ORD-000004","userId":1,"correlationId":"e15253a9-95bb-4503-9641-23cf61ab2b4c","status":"Cancelling","customerName":"Exämple O''Shopper","customerEmail":"shopper@example.org","customerPhone":null,"total":"153.98","currency":"USD","items":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":"12.50","total":"23.98"},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":"25.00","total":"30.00"}],"trackingNumber":"TRACK-39f9ee32-ca41-497d-a5ad-e445c10e85f0","reason":"On request.","failedItems":[],"attention":{"step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-21T11:22:55.551Z"}}', '770', '2026-12-21 11:22:55.549107+00', null, 'ready', '0', null, null, null, null, null, null),
('709a5d46-39a0-4441-8f6b-4247e3d8717c', '16', 'c2ab244d-0486-4111-b342-1c73df5dcee2', 'default', 'order.attention', '{"paymentMethod":"Card"}', '{"orderId":"c99e42f2-92b7-449e-9cad-b4f839677724","orderNumber":"ORD-000011","userId":1,"correlationId":"8a9c7895-a43e-4adf-b6ba-d213205fd5aa","status":"Cancelling","customerName":"Exämple O''Shopper","customerEmail":"shopper@example.org","customerPhone":null,"total":"153.98","currency":"USD","items":[{"productId":"tea","name":"Green tea","quantity":2,"unitPrice":"12.50","total":"23.98"},{"productId":"pot","name":"Teapot","quantity":1,"unitPrice":"25.00","total":"30.00"}],"trackingNumber":"TRACK-c99e42f2-92b7-449e-9cad-b4f839677724","reason":"On request.","failedItems":[],"attention":{"step":"cancel shipment","error":"The fulfilment service answered 500: {\"error\":\"The warehouse cannot do that.\"}","since":"2026-12-21T11:23:11.569Z"}}', '770', '2026-12-21 11:23:11.567474+00', null, 'ready', '0', null, null, null, null, null, null),
('f172f019-2a4b-4741-93df-5d1c5ee93e50', '17', '605ffbcc-22e6-413f-a6a4-cdc189071d4e', 'default', 'order.food', '{}', '"waiting"', '11', '2026-12-21 11:23:18.438696+00', null, 'ready', '0', null, null, null, null, null, null);

insert into webhook_secrets (id, tenant, secret, retired_at) overriding system value values
('1', 'default', 'whsec_Cvf/8guqAq9h+BRly7Pksk9XvpTR4cd7z5L3T71hnEs=', '2026-12-21 11:22:44.659425+00'),
('2', 'default', 'whsec_W89zePWhEzaJV/OW0kLKTpHDGNP5gzov/yDBmYLYYJs=', null);

insert into gathers (tenant, name, id, seq, generation, part_set, terms, status, total, gathered, failed, workflow_id, created_at, deadline_at, ended_at, completion_token, completion_expires_at, completion_done) overriding system value values
('default', 'late', '2db75995-044d-489d-b98b-24d33c209cd6', '5', '1', '5', '{"context":{"report":"late"},"deadlineSeconds":2,"toleratedFailures":0,"callbackUrl":null}', 'TimedOut', '2', '1', '0', 'gather/default/late/1/2db75995', '2026-12-21 11:22:45.261856+00', '2026-12-21 11:22:47.262+00', '2026-12-21 11:22:47.418+00', null, null, 'false'),
('default', 'completed', '952bc473-1c56-493e-8090-8556437aeb0e', '1', '1', '1', '{"context":{"report":"completed"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":"{{receiver}}"}', 'Completed', '2', '2', '0', null, '2026-12-21 11:22:44.728997+00', null, '2026-12-21 11:22:44.838+00', 'uV8KScoYxyb_H-veYERoNg', '2026-12-21 11:23:14.858528+00', 'true'),
('default', 'closed', '6f88c481-0e2f-40d5-a9ae-90e80e374729', '6', '1', '6', '{"context":{"report":"closed"},"deadlineSeconds":86400,"toleratedFailures":0,"callbackUrl":null}', 'Closed', '2', '1', '0', 'gather/default/closed/1/6f88c481', '2026-12-21 11:23:03.447418+00', '2026-12-22 11:23:03.453+00', null, null, null, 'false'),
('default', 'completing', '121ca47a-ed87-4e58-8d52-37ec1db05c37', '2', '1', '2', '{"context":{"report":"completing"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Completed', '2', '2', '0', null, '2026-12-21 11:22:44.902441+00', null, '2026-12-21 11:22:45.026+00', 'eRC-Oe7TKnAlo7uXzZqRlA', '2026-12-21 11:23:15.040613+00', 'false'),
('default', 'failed', '38db7903-7ac9-4d08-a4be-a7f4dbefa685', '3', '1', '3', '{"context":{"report":"failed"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Failed', '2', '1', '1', null, '2026-12-21 11:22:45.050519+00', null, '2026-12-21 11:22:45.149+00', null, null, 'false'),
('default', 'aborted', 'cf4e24d6-42a1-4523-8ec1-705764b9e58d', '4', '1', '4', '{"context":{"report":"aborted"},"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Aborted', '2', '1', '0', null, '2026-12-21 11:22:45.185894+00', null, '2026-12-21 11:22:45.238+00', null, null, 'false'),
('default', 'restarted', '4ae3db4e-5e03-4c19-99de-c1996852be09', '7', '2', '9', '{"context":null,"deadlineSeconds":null,"toleratedFailures":0,"callbackUrl":null}', 'Open', '0', '0', '0', null, '2026-12-21 11:23:03.624786+00', null, null, null, null, 'false'),
('default', 'open', 'ccd1613a-5d90-48d9-b302-1b1bd174d192', '9', '1', '10', '{"context":{"report":"open"},"deadlineSeconds":86400,"toleratedFailures":0,"callbackUrl":null}', 'Open', '2', '1', '0', 'gather/default/open/1/ccd1613a', '2026-12-21 11:23:18.73753+00', '2026-12-22 11:23:18.741+00', null, null, null, 'false');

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

insert into batches (id, seq, tenant, services, fresh, status, total, done, failed, progress, runs, workflow_id, request_id, created_at, completed_at) overriding system value values
('5ea88d2f-010e-420a-bdf5-9c8769e23b1d', '2', 'default', '{0,2,3}', 'false', 'Completed', '3', '3', '2', '{"0":{"done":3,"failed":1},"2":{"done":3,"failed":1},"3":{"done":3,"failed":1}}', '1', 'batch/default/5ea88d2f-010e-420a-bdf5-9c8769e23b1d', '11cdcce2-6967-44cd-9708-6e28c0c07f3c', '2026-12-21 11:22:42.12906+00', '2026-12-21 11:22:42.981+00'),
('2ed346bc-7e21-41c4-bb82-03b08293a9f9', '3', 'default', '{0,2}', 'false', 'Cancelled', '1', '0', '0', '{"0":{"done":1,"failed":0}}', '1', 'batch/default/2ed346bc-7e21-41c4-bb82-03b08293a9f9', '4cb2ddb1-c882-4d5e-afc2-08a229e8f70d', '2026-12-21 11:22:43.039439+00', '2026-12-21 11:22:43.845+00'),
('e23c9383-7b2e-4ab0-b61f-82cb58b2040b', '4', 'default', '{0,2}', 'false', 'Processing', '1', '0', '0', '{"0":{"done":1,"failed":0}}', '1', 'batch/default/e23c9383-7b2e-4ab0-b61f-82cb58b2040b', '22ef80d8-7cd8-462c-9fdd-347eba0f6f1e', '2026-12-21 11:23:12.214443+00', null),
('83c4ec2d-f535-414c-8360-36b296426c99', '5', 'default', '{0}', 'false', 'Pending', '2', '0', '0', '{}', '1', 'batch/default/83c4ec2d-f535-414c-8360-36b296426c99', '72ef6949-91e7-4819-9d2e-145e97e23107', '2026-12-21 11:23:18.345457+00', null);

insert into batch_rejections (batch, tenant, report) overriding system value values
('2', 'default', '{"rejectedCount":1,"rejected":[{"line":6,"input":"not a target","reason":"\"not a target\" holds white space. Give one address or domain name."}]}'),
('3', 'default', '{"rejectedCount":0,"rejected":[]}'),
('4', 'default', '{"rejectedCount":0,"rejected":[]}'),
('5', 'default', '{"rejectedCount":0,"rejected":[]}');

insert into batch_targets (batch, "position", tenant, target, input, address) overriding system value values
('1', '0', 'default', '8.8.1.1', null, null),
('2', '0', 'default', '8.8.8.8', null, null),
('2', '2', 'default', '9.9.3.1', null, null),
('2', '1', 'default', 'example.net', 'Example.NET', null),
('3', '0', 'default', '9.9.3.2', null, null),
('4', '0', 'default', '9.9.3.3', null, null),
('5', '0', 'default', '9.9.3.4', null, null),
('5', '1', 'default', '9.9.3.5', null, null);

insert into batch_results (batch, "position", service, tenant, result, error_code, error_message) overriding system value values
('2', '0', '0', 'default', '{"address":"8.8.8.8","found":true,"country":"US","countryName":"United States","region":"California","city":"Mountain View","latitude":37.422,"longitude":-122.085,"asn":15169,"organization":"Google LLC","source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null),
('2', '2', '0', 'default', '{"address":"9.9.3.1","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null),
('2', '1', '0', 'default', null, 'unresolvable', 'example.net does not exist in DNS.'),
('2', '0', '3', 'default', '{"address":"8.8.8.8","found":false,"hostnames":[],"forwardConfirmed":false}', null, null),
('2', '2', '3', 'default', '{"address":"9.9.3.1","found":false,"hostnames":[],"forwardConfirmed":false}', null, null),
('2', '0', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"NET-8.8.8.8","name":"EXAMPLE-NET","organization":"Example Networks","country":"NL","abuseEmail":"abuse@networks.example","status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"startAddress":"8.8.8.8","endAddress":"8.8.8.8","cidrs":["8.8.8.8/32"],"warnings":[]}', null, null),
('2', '2', '2', 'default', null, 'upstream_error', '{{registry}} answered with HTTP 400.'),
('2', '1', '3', 'default', null, 'unresolvable', 'example.net does not exist in DNS.'),
('2', '1', '2', 'default', '{"found":true,"server":"{{registry}}","handle":"DOM-example.net","name":"example.net","organization":null,"country":null,"abuseEmail":null,"status":["active"],"registeredAt":"2001-02-03T04:05:06.000Z","updatedAt":null,"domain":"example.net","registrar":"Example Registrar","expiresAt":"2041-02-03T04:05:06.000Z","nameservers":["ns1.hosting.example"],"warnings":[]}', null, null),
('3', '0', '0', 'default', '{"address":"9.9.3.2","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null),
('4', '0', '0', 'default', '{"address":"9.9.3.3","found":true,"country":"US","countryName":"United States","region":"North Carolina","city":"Durham (Research Triangle)","latitude":35.905,"longitude":-78.8566,"asn":null,"organization":null,"source":"IP Geolocation by DB-IP (https://db-ip.com); AS data by routeviews.org, nro.net and db-ip.com","builtAt":"2026-06-05T13:42:02.000Z"}', null, null);

insert into batch_parked (batch, service, "position", tenant, host, tries, due_at) overriding system value values
('4', '2', '0', 'default', '{{registry}}', '0', '2026-12-21 11:23:12.574822+00');

insert into batch_waits (batch, service, host, tenant, rows, until) overriding system value values
('4', '2', '{{registry}}', 'default', '1', '2026-12-21 12:23:12.072+00');

insert into dropped_batches (batch, tenant) overriding system value values
('1', 'default');

insert into api_keys (id, tenant, role, name, hash, created_at, revoked_at) overriding system value values
('2dd70c54462e', 'default', 'admin', 'Release tests', '\x355b137be9f10a67276d5ea7d3c140e603e5379afb8c02f3e4125713ea073b4a', '2026-12-21 11:22:30.986258+00', null),
('66d012212ec3', 'other', 'service', null, '\x6e13a81b54472e311139cf2e3997c6789a56aab528a9bbc41b8744331c96f2c8', '2026-12-21 11:22:32.422752+00', null),
('bc62dd321481', 'default', 'admin', null, '\x8022a10cb792bcc990508335b684404cd6f99c09d52c5dfe938ca4c590e4bf8d', '2026-12-21 11:22:34.121435+00', '2026-12-21 11:22:36.055282+00');

insert into open_lookup_runs (workflow_id, service, tenant, priority, closes_at) overriding system value values
('lookup/default/shared-1f42024e-91e6-4878-b996-07b01ddbb371', '3', 'default', '3', '2026-12-21 11:23:18.490373+00');

select setval('outbox_seq_seq', 41);
select setval('lookups_seq_seq', 14);
select setval('users_id_seq', 2);
select setval('addresses_id_seq', 1);
select setval('todos_id_seq', 3);
select setval('products_seq_seq', 2);
select setval('stock_movements_id_seq', 40);
select setval('orders_seq_seq', 13);
select setval('subscriptions_seq_seq', 5);
select setval('messages_seq_seq', 17);
select setval('webhook_secrets_id_seq', 2);
select setval('part_sets', 10);
select setval('part_positions', 70001);
select setval('gathers_seq_seq', 9);
select setval('batches_seq_seq', 5);
