export default `
-- sources describes the operator's own sources among the services, as they were when the work was accepted.
alter table lookups add column sources json;
alter table batches add column sources json;

-- How often the batch's targets occurred in all. Null for a batch of release 1.
alter table batches add column hits integer;

-- What one service's results in one block add to the batch's summary.
alter table batch_states add column tally json;
`;
