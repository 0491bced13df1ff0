export default `
-- How often the target occurred in its upload.
alter table batch_targets add column hits integer not null default 1;
`;
