export default `
-- input_schema is JSON text. A retired version starts no saga, and stays for the sagas that began with it.
alter table saga_types
  add column description text,
  add column input_schema text,
  add column retired_at timestamptz;
`;
