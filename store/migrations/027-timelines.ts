export default `
-- timeline holds the hits of the batch's files over time, or null if they have no times.
alter table batches add column timeline json;
`;
