export default `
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
`;
