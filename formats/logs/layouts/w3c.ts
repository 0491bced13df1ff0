import { quotedWords, unquoted } from '../key-value.js';
import type { Header, LineLayout } from '../layout.js';

const DIRECTIVE = /^#(Fields|Software|Version|Date|Start-Date|End-Date|Remark|Time Format): ?(.*)/s;
/** Windows Firewall calls the subject `src-ip`. */
const SUBJECTS = ['c-ip', 'src-ip'];
const FORWARDED = /^(?:cs\()?x-forwarded-for\)?$/i;

function valuesOf(text: string, { length }: string[]): string[] {
  const values = text.split(text.includes('\t') ? '\t' : ' ');
  // IIS writes a space as a plus and leaves quotes as they are. Other servers quote a value that has spaces.
  return values.length === length ? values : quotedWords(text).map(unquoted);
}

function fields(text: string, { fields: names = [] }: Header): Map<string, string> {
  const values = valuesOf(text, names);
  return new Map(
    values.length === names.length ? names.map((name, index) => [name, values[index] ?? '']) : [],
  );
}

/** The W3C extended format of IIS, CloudFront and others. Each `#Fields:` line holds until the next. */
export const w3c: LineLayout = {
  name: 'w3c',
  fields,
  read(text, header) {
    if (text.startsWith('#')) {
      const [, name, value = ''] = DIRECTIVE.exec(text) ?? [];
      // Exchange writes these directives above a CSV file.
      if (name === 'Fields' && !/,\w/.test(value)) header.fields = value.split(/[\s,;]+/).filter(Boolean);
      if (name === 'Date') header.date = value.split(' ', 1)[0] ?? '';
      if (name === 'Time Format') header.isLocal = value.startsWith('Local');
      return name && header.fields ? 'skip' : undefined;
    }
    const names = header.fields;
    const column = names && SUBJECTS.find((name) => names.includes(name));
    if (!names || !column) return undefined;
    const values = valuesOf(text, names);
    const at = (name: string): string | undefined => values[names.indexOf(name)];
    const subject = at(column);
    if (values.length !== names.length || subject === undefined) return undefined;
    if (subject === '-') return 'skip';
    const [date, clock] = [at('date') ?? header.date, at('time')];
    const time = date && clock ? `${date} ${clock}${header.isLocal ? '' : 'Z'}` : undefined;
    return { subject, column, time, forwarded: values[names.findIndex((name) => FORWARDED.test(name))] };
  },
};
