export default `
-- At most one row: the Temporal namespace that holds this database's runs. Only its id is compared.
create table temporal_namespace (
  single boolean primary key default true check (single),
  id text not null,
  name text not null,
  -- Null for the embedded server.
  address text,
  adopted_at timestamptz not null default now()
);
`;
