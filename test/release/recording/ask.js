/** A row is an object by column name, so that a new column counts as an added field. */
function parseCsv(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') rows.push([]);
  }
  const [header, ...records] = rows.slice(0, -1);
  return records.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

function parse(type, text) {
  if (type === 'text/csv') return parseCsv(text);
  if (type?.endsWith('ndjson')) return (text.match(/.+/g) ?? []).map((line) => JSON.parse(line));
  return type?.endsWith('json') ? JSON.parse(text) : text;
}

/** Sends a recorded request with the API key that it names. Of an error only `code` is kept: its words may change. */
export async function ask(api, keys, { method = 'GET', path, body, headers, as = 'admin' }) {
  const answer = await api.send(method, path, body, { 'x-api-key': keys[as], ...headers });
  const type = answer.headers.get('content-type')?.split(';')[0] ?? null;
  const parsed = parse(type, answer.text);
  return { status: answer.status, type, body: answer.status >= 400 ? { code: parsed.code } : parsed };
}
