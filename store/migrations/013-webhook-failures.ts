export default `
-- The outcome of a webhook's latest try, if it failed: the error, and how many tries that message has had.
alter table subscriptions add column last_error text, add column failed_tries integer not null default 0;

create index on messages (subscription_id) where last_error is not null and state <> 'dead';
`;
