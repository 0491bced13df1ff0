export default `
-- A text in one case. The database's own locale may know only ASCII, so ICU's is used where there is one.
do $do$ begin
  execute format(
    'create function fold_case(phrase text) returns text language sql immutable parallel safe as %L',
    case when getdatabaseencoding() = 'UTF8' and exists (select from pg_collation where collname = 'und-x-icu')
    then $$select normalize(upper(lower(normalize(btrim(phrase), nfd) collate "und-x-icu")), nfc) collate "default"$$
    else 'select lower(btrim(phrase))' end);
end $do$;

create index on orders (tenant, fold_case(reference), seq) where reference is not null;
create index on sagas (tenant, fold_case(reference), seq) where reference is not null;

-- Read backwards, the names under one domain are neighbours.
create index on lookups (tenant, (reverse(target) collate "C"), seq desc) where target_type = 'Domain';
`;
