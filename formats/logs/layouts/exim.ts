import type { LineLayout, Reading } from '../layout.js';
import { ADDRESS, firstSubject, pattern, soleSubject } from '../patterns.js';

/** A line starts with the time, the process's id and the message's id, and each of them may be missing. */
const PREFIX =
  /^(?:(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?(?: [+-]\d{4})?) )?(?:\[\d+\] )?(\w{6}-(?:\w{6}-\w\w|\w{11}-\w{4}) )?/;
const SENDER = String.raw`(?:"(?:[^"\\]|\\.){0,512}")?[^\s"]*`;
/** Every line that starts so names the client. */
const INCOMING = pattern`^(?:${[
  `(?:<= ${SENDER} (?:R=\\S+ )?|F=<?${SENDER} |rejected from <${SENDER} )?H=`,
  String.raw`\S+ authenticator failed for `,
  'SMTP (?:call from|connection|protocol|syntax error|command timeout|data timeout) ',
  'no MAIL in SMTP connection ',
  'no IP address found for host ',
  'unexpected disconnection while reading SMTP command from ',
  String.raw`TLS error on connection from `,
  '(?:rejected [A-Z]+|refused connection|[Cc]onnection) from ',
].join('|')})`;
/** Exim writes a host as `name (HELO) [address]`, and leaves out the name or the HELO if it has none. */
const client = soleSubject(pattern`(?:(?:H=|from |for )(?:\S{1,255} )?|\) )\[${ADDRESS}\]`);
const LOOKUPS = [pattern`^no host name found for IP address ${ADDRESS}(?: |$)`];
/** These follow a message's id: a delivery, a failure to deliver, or a message from a local user. */
const NO_CLIENT = pattern`^(?:${[
  String.raw`(?:[-=>*]>|\*\*|==|DKIM:) `,
  `<= ${SENDER} (?:R=\\S+ )?U=`,
  String.raw`\S+ authenticator (?:failed|cancelled authentication) H=`,
  String.raw`H=[\w.:-]+ \[[^\]]+\](?::\w+)?(?: I=\S+)?:? (?![A-Za-z]+=|(?:temporarily )?rejected |Warning: |sender verify |discarded )`,
].join('|')})`;

function readMessage(text: string, hasId: boolean): Reading {
  if ((hasId && NO_CLIENT.test(text)) || /^exim \S+ daemon started: /.test(text)) return 'skip';
  return INCOMING.test(text) ? client(text) : firstSubject(text, LOOKUPS);
}

export const exim: LineLayout = {
  name: 'exim',
  programs: /^exim4?$/,
  read(line) {
    const [prefix = '', time, id] = PREFIX.exec(line) ?? [];
    const reading = readMessage(line.slice(prefix.length), id !== undefined);
    return typeof reading === 'object' ? { ...reading, time } : reading;
  },
};
