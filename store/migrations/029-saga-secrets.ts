export default `
-- sealed is the value, encrypted under SECRETS_KEY and bound to the row's tenant, name and origins.
create table tenant_secrets (
  tenant text not null,
  name text collate "C" not null,
  origins text[] not null,
  sealed bytea not null,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  primary key (tenant, name)
);

-- A type's output is a template, and a saga's is the JSON text that it gave.
-- exchanges holds each step's last requests and responses, with secrets masked.
alter table saga_types add column output json;
alter table sagas add column output text, add column exchanges json;
`;
