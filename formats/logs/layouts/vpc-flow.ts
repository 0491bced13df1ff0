import type { Header, LineLayout } from '../layout.js';

const DEFAULT_FIELDS =
  'version account-id interface-id srcaddr dstaddr srcport dstport protocol packets bytes start end action log-status'.split(
    ' ',
  );
const DEFAULT_RECORD = /^2 (?:\d+|unknown) eni-\w+ /;
/** An export from CloudWatch Logs puts a time before each record. */
const EXPORT_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z /;
const SOURCES = ['srcaddr', 'pkt-srcaddr'];
const MAX_FIELDS = 100;

function isFieldName(word: string): boolean {
  return DEFAULT_FIELDS.includes(word) || /^(?:type|region|[a-z]+-[a-z-]+)$/.test(word);
}

function fields(line: string, header: Header): Map<string, string> {
  const text = line.replace(EXPORT_TIME, '');
  const names = header.fields ?? (DEFAULT_RECORD.test(text) ? DEFAULT_FIELDS : []);
  const values = text.trimEnd().split(' ', names.length + 1);
  return new Map(
    values.length === names.length ? names.map((name, index) => [name, values[index] ?? '']) : [],
  );
}

/** The flow logs of Amazon VPC and of its transit gateways. */
export const vpcFlow: LineLayout = {
  name: 'vpc-flow',
  fields,
  read(text, header) {
    const words = text.includes('srcaddr') ? text.trimEnd().split(' ', MAX_FIELDS) : [];
    if (words.length > 1 && words.every(isFieldName)) {
      header.fields = words;
      return 'skip';
    }
    const record = fields(text, header);
    const column = SOURCES.find((name) => record.has(name));
    const subject = column && record.get(column);
    if (subject === '-') return 'skip';
    return subject ? { subject, column, time: record.get('start') } : undefined;
  },
};
