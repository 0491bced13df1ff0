export default `
alter table products add column active boolean not null default true;
`;
