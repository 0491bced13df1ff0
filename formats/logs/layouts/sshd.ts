import type { LineLayout } from '../layout.js';
import { ADDRESS, firstSubject, pattern, soleSubject } from '../patterns.js';

/** Solaris puts an identifier before the level. */
const LEVEL = /^(?:\[ID \d+ [\w.]+\] )?(?:(?:error|fatal): )?/;
const STAGE = / \[(?:pre|post)auth\] ?$/;
const USER = '(?:authenticating |invalid |illegal )?user ';
const PORT = String.raw` port \d{1,5}`;
/** These are the words before sshd's name for a connection, which has the user's name once the client has sent one. */
const EVENT = String.raw`(?:\w+(?: exchange)?: )?(?:Connection (?:closed by|reset by|from|to)|Disconnected from|Disconnecting|Unable to negotiate with|Timeout, client not responding from)`;
const OPENING = [
  EVENT,
  'Received disconnect from',
  'Did not receive identification string from',
  'Timeout before authentication for(?: connection from)?',
  'Read error from remote host',
  'Closing connection to',
  'Could not write ident string to',
  'Protocol major versions differ for',
  'ROOT LOGIN REFUSED FROM',
].join('|');

const FORMS = [
  // In these, the address comes before any of the client's text.
  pattern`^(?:${OPENING}) ${ADDRESS}(?:${PORT}|: | to ${ADDRESS}|$)`,
  pattern`^Address ${ADDRESS} maps to `,
  pattern`^drop connection #\d+ from \[${ADDRESS}\]`,
  pattern`^SSH: Server;Ltype: \w+;Remote: ${ADDRESS}-`,
  // In these, it comes after all of it.
  pattern`^(?:Invalid user|Illegal user|Bad protocol version identification) .* from ${ADDRESS}(?:${PORT})?$`,
  pattern`^(?:Connection (?:closed|reset) by|Disconnected from|Timeout, client not responding from) ${USER}(?:.* )?${ADDRESS}${PORT}$`,
  pattern`^(?:maximum authentication attempts exceeded|(?:Failed|Accepted) (?:password|none)) for (?!.* ssh2: ).* from ${ADDRESS}${PORT} ssh2$`,
  pattern`^PAM: .* from ${ADDRESS}(?: via [\w.:]{1,45})? ?$`,
  pattern`^(?:Starting|Close) session: .* from ${ADDRESS}${PORT}(?: id \d{1,9})?$`,
  pattern`^reverse mapping checking getaddrinfo for .* \[${ADDRESS}\] failed(?:\.| - POSSIBLE BREAK-?IN ATTEMPT!)$`,
  pattern`^refused connect from .* \(${ADDRESS}\)$`,
];
/** In these, a user's name comes before the address, and a certificate's name or a reason may come after it. */
const ENCLOSED = [
  {
    start: /^(?:Failed|Accepted|Postponed|Partial) [\w/-]+ for /,
    read: soleSubject(pattern` from ${ADDRESS}(?:${PORT}(?: ssh\d)?)?(?:: |$)`),
  },
  { start: pattern`^${EVENT} ${USER}`, read: soleSubject(pattern` ${ADDRESS}${PORT}(?:: | timed out$)`) },
  {
    start: /^User \S+ from /,
    read: soleSubject(pattern` from (?:${ADDRESS}|\S{1,255}) not allowed because `),
  },
];
const NO_SUBJECT =
  /^(?:Server listening on |Bind to port |debug\d: |Disconnecting: |connect_to |Received request to connect to |(?:input_userauth_request|kex_exchange_identification|srclimit_penalise): )/;

export const sshd: LineLayout = {
  name: 'sshd',
  programs: /^sshd(?:-session|-auth)?$/,
  read(line) {
    const text = line.replace(LEVEL, '').replace(STAGE, '');
    if (NO_SUBJECT.test(text)) return 'skip';
    return firstSubject(text, FORMS) ?? ENCLOSED.find(({ start }) => start.test(text))?.read(text);
  },
};
