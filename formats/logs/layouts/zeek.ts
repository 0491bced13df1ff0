import type { Header, LineLayout } from '../layout.js';

const DIRECTIVE =
  /^#(separator|set_separator|empty_field|unset_field|path|open|close|fields|types)([^\w ]| (?=\\x))/;
/** The originator of a connection, or else the client in the logs that have no connection. */
const CLIENTS = ['id.orig_h', 'client_addr', 'src', 'host', 'orig_h'];
const MAX_FIELDS = 500;

function fields(text: string, { fields: names = [], separator = '\t' }: Header): Map<string, string> {
  // Zeek escapes the separator inside a value, so a row of another length was damaged.
  const values = text.split(separator, names.length + 1);
  return new Map(
    values.length === names.length ? names.map((name, index) => [name, values[index] ?? '']) : [],
  );
}

/** Zeek's logs as separated values. */
export const zeek: LineLayout = {
  name: 'zeek',
  fields,
  read(text, header) {
    const [start = '', directive, separator = ''] = DIRECTIVE.exec(text) ?? [];
    // The separator stands after each directive's name, so `#separator` itself is not needed.
    if (directive === 'fields')
      Object.assign(header, { separator, fields: text.slice(start.length).split(separator, MAX_FIELDS) });
    if (directive) return 'skip';
    const row = fields(text, header);
    const column = CLIENTS.find((name) => row.has(name));
    const subject = column && row.get(column);
    if (subject === '-') return 'skip';
    return subject ? { subject, column, time: row.get('ts') } : undefined;
  },
};
