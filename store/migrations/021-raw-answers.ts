export default `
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
`;
