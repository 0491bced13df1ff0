export default `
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
`;
