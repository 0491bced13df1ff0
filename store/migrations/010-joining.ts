export default `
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
`;
