export default `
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
`;
