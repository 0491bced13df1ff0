export default `
-- The hits of a block's busiest target, so that the top targets are found in a few blocks. Null in older blocks.
alter table batch_blocks add column most_hits bigint;
`;
