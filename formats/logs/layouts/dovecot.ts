import type { LineLayout, Reading } from '../layout.js';
import { ADDRESS, pattern, soleSubject } from '../patterns.js';

/** Dovecot's own file starts its lines so. */
const TIME = /^(?:[A-Z][a-z]{2} [ \d]\d|\d{4}-\d\d-\d\d) \d\d:\d\d:\d\d(?= )/;
const LEVEL = '(?:(?:Info|Warning|Error|Debug): )?';
/** The name of the process is missing where it was taken for a syslog tag. */
const LOGIN = pattern`^(?:[a-z\d]+-login: |${LEVEL}(?:Login|Logged in|Disconnected|Aborted login|Client has quit|Remote closed|Maximum number of connections)\b)`;
const AUTH = pattern`^(?:auth(?:-worker)?[(:]|${LEVEL}(?:conn unix:|(?:pam|sql|ldap|passwd(?:-file)?|shadow|static|lua|oauth2|plain|login)\())`;
/** These processes serve a user who has logged in, and quote the names of folders and messages. */
const MAIL = /^(?:imap|pop3|lmtp|lda|managesieve|indexer-worker)\(/;

const remoteIp = soleSubject(pattern`[:,] rip=${ADDRESS}(?:,|$)`);
/** The address follows the user's name, as in `sql(user,192.0.2.1,<session>)`. The password may come after it. */
const authClient = soleSubject(
  pattern`,${ADDRESS}(?:,(?:master|sasl:[\w-]{1,32}|<[^<>]{0,128}>)?){0,2}\)[:<]`,
);

function readMessage(text: string): Reading {
  if (MAIL.test(text)) return 'skip';
  if (AUTH.test(text)) return authClient(text);
  const entry = LOGIN.test(text) ? remoteIp(text) : undefined;
  return entry && { ...entry, column: 'rip' };
}

export const dovecot: LineLayout = {
  name: 'dovecot',
  programs: /^(?:dovecot(?:-auth)?|(?:imap|pop3|submission|managesieve)-login)$/,
  read(line) {
    const time = TIME.exec(line)?.[0];
    const text = time ? line.slice(time.length + 1) : line;
    const reading = readMessage(text);
    return typeof reading === 'object' ? { ...reading, time } : reading;
  },
};
