export default `
-- The signal that a run must still be sent, and when a relay may next try that.
alter table outbox add column signal text, add column signal_due_at timestamptz;
create index on outbox (signal_due_at) where signal_due_at is not null;
`;
