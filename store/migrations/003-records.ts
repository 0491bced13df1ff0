export default `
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
`;
