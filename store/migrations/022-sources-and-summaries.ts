export default `
-- sources describes the operator's own sources among the services, as they were when the work was accepted.
alter table lookups add column sources json;
alter table batches add column sources json;

-- What one service's results in one block add to the batch's summary.
alter table batch_states add column tally json;
`;
