export default `
-- needs: the outside service that a run will call first, or is waiting for until waiting_until.
alter table outbox add column needs text not null default '', add column waiting_until timestamptz;
drop index outbox_kind_priority_seq_idx;
create index on outbox (kind, tenant, needs, priority, seq) where checked_at is null;
create index on outbox (kind, needs, waiting_until) where waiting_until is not null;

-- When each queue of the outbox last had a run started.
create table outbox_turns (
  kind text not null,
  tenant text not null,
  needs text not null,
  at timestamptz not null,
  primary key (kind, tenant, needs)
) with (fillfactor = 50);
`;
