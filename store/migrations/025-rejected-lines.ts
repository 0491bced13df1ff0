export default `
-- proxies holds the CIDRs and the names of range lists as the upload gave them.
-- One line of a log can stand for any number of hits.
alter table batches add column proxies text[] not null default '{}', alter hits type bigint;
alter table batches add column file_name text;
alter table batch_parked alter hits type bigint;

-- The rejected lines of a batch that has more than its row in batch_rejections shows.
-- lines is deflated JSON. Block n starts with the rejected line n * 1,000.
create table batch_rejected_blocks (
  batch bigint not null,
  block integer not null,
  tenant text not null,
  lines bytea not null,
  primary key (batch, block)
);
alter table batch_rejected_blocks alter lines set storage external;
`;
