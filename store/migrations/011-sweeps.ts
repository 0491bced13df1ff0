export default `
-- At most one row: the latest sweep. The worker that moves started_at forward does the next one.
create table sweeps (
  latest boolean primary key default true check (latest),
  started_at timestamptz not null,
  finished_at timestamptz
);
`;
