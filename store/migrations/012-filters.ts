export default String.raw`
create index on lookups (tenant, target, seq);

-- The words of a text, in one case and without accents, each after its tenant's name so that a search reads no
-- other tenant's entries. The database's own locale may know only ASCII, so ICU's is used where there is one.
do $do$ begin
  execute format($create$
    create function search_words(tenant text, phrase text) returns tsvector language sql immutable parallel safe as $body$
      select array_to_tsvector(array(
        select tenant || ':' || left(word, 100) collate "C" from regexp_split_to_table(%s, %L) word where word <> ''))
    $body$ $create$,
    variadic case when getdatabaseencoding() = 'UTF8' and exists (select from pg_collation where collname = 'und-x-icu')
    then array[
      $$upper(lower(normalize(regexp_replace(normalize(phrase, nfkd), '[\u0300-\u036f]', '', 'g'), nfc) collate "und-x-icu"))$$,
      '[^[:alnum:]]+']
    else array['lower(phrase)', '[[:space:][:punct:]]+'] end);
end $do$;

create index on products using gin (search_words(tenant, id || ' ' || name));

-- The products that have a word beginning with each word of the phrase. Only a bitmap scan can read a GIN index,
-- and connections have those off. The query names no other column, which leaves the planner no other index.
create function search_products(owner text, phrase text) returns setof bigint language sql stable
set enable_bitmapscan = on set enable_seqscan = off set work_mem = '32MB' as $$
  select seq from products
  where search_words(tenant, id || ' ' || name) @@ (
    select string_agg(array_to_tsvector(array[word])::text || ':*', ' & ')::tsquery
    from unnest(tsvector_to_array(search_words(owner, phrase))) word)
$$;
`;
