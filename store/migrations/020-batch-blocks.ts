export default `
-- in_blocks is false for a batch that is stored a row at a time, in batch_targets and batch_results.
-- pace: {"<service>": [{"at": ms, "done": n}, ...]}, from which the time left is estimated.
alter table batches add column in_blocks boolean not null default false, add column reuse text, add column pace json not null default '{}';

-- Null in rows that release 1 parked, whose targets are in batch_targets.
alter table batch_parked add column target text, add column hits integer;

-- targets is deflated JSON. Block n starts at position n * 5,000.
create table batch_blocks (
  batch bigint not null,
  block integer not null,
  tenant text not null,
  targets bytea not null,
  primary key (batch, block)
);
alter table batch_blocks alter targets set storage external;

-- Outcomes that were stored together: deflated JSON lines, one for each of offsets, which count from the block's start.
-- Failures are kept apart from successes, so that a retry can delete them.
create table batch_outputs (
  batch bigint not null,
  block integer not null,
  service smallint not null,
  first_offset integer not null,
  tenant text not null,
  failed boolean not null,
  offsets json not null,
  lines bytea not null,
  primary key (batch, block, service, first_offset)
);
alter table batch_outputs alter lines set storage external;

-- states has a byte for each row of the block: 0 until the service has ended, 1 for a success, more for an error code.
create table batch_states (
  batch bigint not null,
  block integer not null,
  service smallint not null,
  tenant text not null,
  states bytea not null,
  primary key (batch, block, service)
);

-- The address that a domain first resolved to.
create table batch_addresses (
  batch bigint not null,
  position integer not null,
  tenant text not null,
  address text not null,
  primary key (batch, position)
);

-- RDAP answers that may serve other addresses of their /24 or /48.
create table batch_networks (
  batch bigint not null,
  network text not null,
  address text not null,
  tenant text not null,
  result json not null,
  primary key (batch, network, address)
);
`;
