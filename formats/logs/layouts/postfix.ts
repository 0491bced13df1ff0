import type { LineLayout } from '../layout.js';
import { ADDRESS, firstSubject, pattern, soleSubject } from '../patterns.js';

const QUEUE_ID = String.raw`(?:NOQUEUE|[\dA-F]{5,20}|[\dB-Zb-z]{11,24}): `;
const PREFIX = pattern`^(?:warning: )?(?:${QUEUE_ID})?`;
/** Postfix writes `unknown` for a reverse name that has any other character. */
const CLIENT = String.raw`[\w.-]{0,255}\[${ADDRESS}\]`;
const BEFORE_CLIENT = [
  'client=',
  '(?:connect|disconnect|CONNECT|SSL_accept error|non-SMTP command|Illegal address syntax) from ',
  String.raw`(?:lost connection|timeout|too many errors|improper command pipelining|bare <LF> received) after [\w-]+(?: \([\w ]+\))? from `,
  String.raw`[a-z_-]+: (?:[A-Z-]+|DATA content) from `,
  String.raw`(?:(?:Anonymous|Untrusted|Trusted|Verified) )?TLS connection (?:established|reused) from `,
  'setting up TLS connection from ',
  String.raw`[\w ]+ limit exceeded: \d+ from `,
  // The rest are postscreen's.
  String.raw`(?:PASS (?:OLD|NEW)|DISCONNECT|[A-Z]+LISTED|[A-Z]+LIST VETO|DNSBL rank \d+ for) `,
  String.raw`(?:(?:PREGREET \d+|HANGUP) after [\d.]+|COMMAND [A-Z]+(?: LIMIT)?|NON-SMTP COMMAND|BARE NEWLINE|B?DATA? without valid RCPT) from `,
].join('|');
const FORMS = [
  pattern`^(?:${BEFORE_CLIENT})${CLIENT}`,
  pattern`^hostname \S+ does not resolve to address ${ADDRESS}(?:: |$)`,
  pattern`^addr ${ADDRESS} listed by domain `,
];
const WARNINGS = [
  pattern`^warning: ${CLIENT}(?::\d+)?: SASL `,
  pattern`^warning: ${ADDRESS}: (?:hostname \S+ verification failed|address not listed for hostname )`,
];
/** A check of the content quotes the message before the client, and the envelope after it. */
const CONTENT_CHECK = pattern`^(?:warning: )?${QUEUE_ID}[a-z-]+: (?:header|body) `;
const contentClient = soleSubject(pattern` from (?:local|${CLIENT}(?::\d{1,5})?); from=<`);
const NO_SUBJECT = [
  pattern`^${QUEUE_ID}(?:(?:to|from|uid|(?:resent-)?message-id)=|removed$|host \S+ (?:said|refused)|(?:lost connection|conversation) with |enabling PIX |Cannot start TLS)`,
  /^(?:(?:connect|SSL_connect error|(?:\w+ )?TLS connection (?:established|reused)|setting up TLS connection) to [\w.-]+\[|statistics: (?:max|start) )/,
];

export const postfix: LineLayout = {
  name: 'postfix',
  programs: /^postfix[\w.-]*(?:\/|$)/,
  read(text) {
    if (CONTENT_CHECK.test(text)) return contentClient(text);
    if (NO_SUBJECT.some((form) => form.test(text))) return 'skip';
    return firstSubject(text.replace(PREFIX, ''), FORMS) ?? firstSubject(text, WARNINGS);
  },
};
