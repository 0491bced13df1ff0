export default `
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
`;
