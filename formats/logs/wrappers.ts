import { rowSplitter } from '../file/rows.js';
import type { FieldReader } from './layout.js';

/** What is left of a line without its wrappers, and what they said about it. */
export interface Message {
  /** The texts that may be the log's own line, the likeliest first. A header without a tag has no sure end. */
  texts: string[];
  /** Whether the line had a wrapper. */
  wrapped: boolean;
  program: string | undefined;
  time: string | undefined;
  hits: number;
  /** Whether a container's runtime cut the line here, so that the next one is its rest. */
  isCut: boolean;
}

const MAX_HEADERS = 3;
/** Docker cuts lines at 16 KiB, which is at least this many characters. */
const CUT_LENGTH = 4096;

// eslint-disable-next-line no-control-regex
const COLOURS = /\x1b\[[\d;]{0,20}[mK]/g;
/** The prefixes of Compose and Swarm, of `kubectl logs --prefix`, and of `grep` over several logs. */
const PREFIX =
  /^(?:[a-z][\w.@-]{0,200} {1,100}\|(?: |$)|\[pod\/[^\s\]]{1,400}\] |[a-z./][\w./-]{0,200}[._/]log(?:[.-]\d{1,10})?(?:\.gz)?:)/i;
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{1,9})?`;
const ISO_TIME = String.raw`\d{4}-\d\d-\d\d[T ]${CLOCK}(?:Z| ?[+-]\d\d:?\d\d| UTC)?`;
const BSD_TIME = String.raw`[A-Z][a-z]{2} {1,2}\d\d? (?:\d{4} )?${CLOCK}(?: 20\d\d| UTC)?`;
const TIME = new RegExp(String.raw`^(?:<\d{1,3}>)?(?:[A-Z][a-z]{2} )?(${ISO_TIME}|${BSD_TIME}):? +`);
const PRIORITY = /^<\d{1,3}>/;
const RFC_5424 = /^(?:<\d{1,3}>)?1 (-|\d{4}-\S{15,32}) \S{1,255} (\S{1,48}) \S{1,128} \S{1,32} (?=[-[])/;
const STRUCTURED_DATA = /^(?:-|(?:\[(?:[^\]\\]|\\.){1,2000}\]){1,20}) ?\ufeff?/;
/** No log's own time is as exact as that of `docker logs -t`. */
const CONTAINER_TIME = /\.\d{9}Z$/;
/** As containerd and CRI-O write it after the time. */
const STREAM = /^std(?:out|err) ([FP])(?: |$)/;
const FACILITY = String.raw`<?(?:[a-z]{3,8}\d?)\.(?:emerg|alert|crit|err|error|warn|warning|notice|info|debug)>? `;
const TAG = new RegExp(
  String.raw`^(?:${FACILITY})?(?:[\w.:-]{0,254}[\w.] )??(?:${FACILITY})?([a-z/][\w./()@-]{0,100})(?:\[\d{1,10}\])?: +`,
  'i',
);
/** A tag with a process's number needs no header before it. */
const BARE_TAG = /^([a-z][\w./-]{0,100})\[\d{1,10}\]: +/i;
const HOST = /^[\w.:-]{1,255} +(?:: )?/;
const REPEATED = /^message repeated (\d{1,9}) times: \[ ?/;
const ZONED = /(?:Z|UTC|[+-]\d\d:?\d\d)$|^[\d.]+$/;

/** The time of an inner line is the event's own, but an outer one that names its zone needs no guess. */
export const betterTime = (inner: string | undefined, outer: string | undefined): string | undefined =>
  inner === undefined || (outer !== undefined && !ZONED.test(inner) && ZONED.test(outer)) ? outer : inner;

/** A spreadsheet puts a line that holds quotes into quotes, after it has split the line at its delimiter. */
function withoutCsvQuotes(text: string): string {
  const delimiter = /";["; ]/.test(text) ? ';' : ',';
  const [row] = rowSplitter(delimiter)(`${text}\n`, true);
  return row && !row.fault ? row.cells.filter(Boolean).join(`${delimiter} `) : text;
}

function setTagged(message: Message, program: string, text: string): void {
  const repeated = REPEATED.exec(text);
  if (repeated) message.hits = Number(repeated[1]);
  message.program = program.startsWith('/') ? program.slice(program.lastIndexOf('/') + 1) : program;
  message.texts.unshift(
    repeated ? text.slice(repeated[0].length, text.endsWith(']') ? -1 : undefined).trim() : text,
  );
}

/** Takes one syslog header or container's time off a text, and gives the text in which another may follow. */
function takeHeader(message: Message, text: string): string | undefined {
  const modern = RFC_5424.exec(text);
  if (modern) {
    const [header, time, program = '-'] = modern;
    const rest = text.slice(header.length).replace(STRUCTURED_DATA, '').trimStart();
    if (time !== '-') message.time = betterTime(time, message.time);
    if (program === '-') message.texts.unshift(rest);
    else setTagged(message, program, rest);
    return rest;
  }
  const start = TIME.exec(text) ?? PRIORITY.exec(text);
  let rest = start ? text.slice(start[0].length) : text;
  message.time = betterTime(start?.[1], message.time);
  const stream = start && STREAM.exec(rest);
  if (stream) [rest, message.isCut] = [rest.slice(stream[0].length), stream[1] === 'P'];
  const tag = (start ? TAG : BARE_TAG).exec(rest);
  if (stream || CONTAINER_TIME.test(start?.[1] ?? '')) [message.texts, message.wrapped] = [[rest], true];
  else if (start) message.texts.push(rest);
  if (tag) {
    setTagged(message, tag[1] ?? '', rest.slice(tag[0].length));
    return undefined;
  }
  if (!start || TIME.test(rest) || RFC_5424.test(rest)) return start ? rest : undefined;
  const host = HOST.exec(rest);
  if (host) message.texts.push(rest.slice(host[0].length));
  return host ? rest.slice(host[0].length) : undefined;
}

/** Takes off what syslog, Docker, Compose, Kubernetes or a spreadsheet put around a line. */
export function unwrap(line: string, outer?: Pick<Message, 'program' | 'time' | 'isCut'>): Message {
  let text = line.startsWith('"') ? withoutCsvQuotes(line) : line;
  if (text.includes('\x1b')) text = text.replace(COLOURS, '');
  const prefix = PREFIX.exec(text)?.[0];
  if (prefix) text = text.slice(prefix.length).trimStart();
  const message: Message = {
    texts: [text],
    wrapped: prefix !== undefined || outer !== undefined,
    program: outer?.program,
    time: outer?.time,
    hits: 1,
    isCut: outer?.isCut ?? false,
  };
  // What follows a program's name is that program's own text, in which a stranger may have imitated a header.
  let rest: string | undefined = text;
  for (
    let headers = 0;
    rest !== undefined && message.program === undefined && headers < MAX_HEADERS;
    headers++
  )
    rest = takeHeader(message, rest);
  if (message.texts.length > 1) message.wrapped = true;
  return message;
}

/** The line inside a record of journald or of Docker's log driver. */
export function unwrapRecord(field: FieldReader): Message | undefined {
  const stream = field('stream');
  if (stream === 'stdout' || stream === 'stderr') {
    const text = field('log') ?? '';
    const isCut = text.length >= CUT_LENGTH && !text.endsWith('\n');
    return unwrap(text.trim(), { program: undefined, time: field('time'), isCut });
  }
  const time = field('__REALTIME_TIMESTAMP');
  if (time === undefined) return undefined;
  const text = field('MESSAGE') ?? '';
  // journald gives a message that holds a control character as an array of bytes.
  const isBytes = /^\d{1,3}, \d{1,3}, [\d, ]+$/.test(text);
  const line = isBytes ? new TextDecoder().decode(Uint8Array.from(text.split(', '), Number)) : text;
  // For a container, the identifier is the container's and not a program's.
  const program = field('CONTAINER_ID') ? undefined : (field('SYSLOG_IDENTIFIER') ?? field('_COMM'));
  return unwrap(line.trim(), { program, time, isCut: field('CONTAINER_PARTIAL_MESSAGE') === 'true' });
}
