export default `
alter table orders add column reference text;
create unique index on orders (tenant, reference) where reference is not null;
`;
