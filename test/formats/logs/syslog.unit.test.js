import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ciscoAsa } from '../../../dist/formats/logs/layouts/cisco-asa.js';
import { dovecot } from '../../../dist/formats/logs/layouts/dovecot.js';
import { exim } from '../../../dist/formats/logs/layouts/exim.js';
import { iptables } from '../../../dist/formats/logs/layouts/iptables.js';
import { keyValue } from '../../../dist/formats/logs/layouts/key-value.js';
import { mikrotik } from '../../../dist/formats/logs/layouts/mikrotik.js';
import { pam } from '../../../dist/formats/logs/layouts/pam.js';
import { pfsense } from '../../../dist/formats/logs/layouts/pfsense.js';
import { postfix } from '../../../dist/formats/logs/layouts/postfix.js';
import { sshd } from '../../../dist/formats/logs/layouts/sshd.js';
import { vpcFlow } from '../../../dist/formats/logs/layouts/vpc-flow.js';
import { zeek } from '../../../dist/formats/logs/layouts/zeek.js';

const LAYOUTS = [
  sshd,
  pam,
  postfix,
  dovecot,
  exim,
  iptables,
  keyValue,
  pfsense,
  mikrotik,
  ciscoAsa,
  vpcFlow,
  zeek,
];
const PLANTED = ['198.51.100.66', '2001:db8::66'];
const CLIENTS = ['203.0.113.7', '2001:db8::7'];
const PAM = 'pam_unix(ftp:auth): authentication failure; logname= uid=0 euid=0 tty=ftp';
const EXIM_ID = '1vXa2b-0003Cd-4E';

/** In these lines, `{ip}` is the client and `{text}` is whatever a stranger sent. The position settles the subject. */
const SETTLED = [
  [sshd, 'Invalid user {text} from {ip} port 50022'],
  [sshd, 'Failed password for invalid user {text} from {ip} port 50022 ssh2'],
  [sshd, 'error: maximum authentication attempts exceeded for {text} from {ip} port 50022 ssh2 [preauth]'],
  [sshd, 'Connection closed by invalid user {text} {ip} port 50022 [preauth]'],
  [sshd, 'Received disconnect from {ip} port 50022:11: {text}'],
  [sshd, "Bad protocol version identification '{text}' from {ip} port 50022"],
  [sshd, 'Unable to negotiate with {ip} port 50022: no matching cipher found. Their offer: {text}'],
  [sshd, 'error: PAM: Authentication failure for illegal user {text} from {ip}'],
  [sshd, 'reverse mapping checking getaddrinfo for {text} [{ip}] failed.'],
  [
    postfix,
    'NOQUEUE: reject: RCPT from unknown[{ip}]: 554 5.7.1 <{text}>: Denied; from=<{text}> helo=<{text}>',
  ],
  [postfix, 'warning: unknown[{ip}]: SASL LOGIN authentication failed: x, sasl_username={text}'],
  [postfix, 'warning: non-SMTP command from unknown[{ip}]: {text}'],
  [postfix, 'PREGREET 20 after 0.1 from [{ip}]:50022: {text}'],
  [mikrotik, 'system,error,critical login failure for user {text} from {ip} via ssh'],
  [ciscoAsa, '%ASA-6-605004: Login denied from {ip}/50022 to outside:192.0.2.10/ssh for user "{text}"'],
  [ciscoAsa, '%ASA-5-304001: {ip} Accessed URL 192.0.2.10:{text}'],
];
/** In these, an imitation may get the line rejected. */
const ENCLOSED = [
  [sshd, 'Failed publickey for invalid user {text} from {ip} port 50022 ssh2: RSA-CERT SHA256:YQ ID {text}'],
  [sshd, 'Disconnecting invalid user {text} {ip} port 50022: Change of username not allowed: ({text})'],
  [pam, `${PAM} ruser={text} rhost={ip}  user={text}`],
  [postfix, '4F2A81C0D3: reject: header Subject: {text} from unknown[{ip}]; from=<{text}> helo=<{text}>'],
  [dovecot, 'imap-login: Disconnected (auth failed): user=<{text}>, method=PLAIN, rip={ip}, lip=192.0.2.10'],
  [dovecot, 'auth: sql({text},{ip},<c2FtcGxl>): Password mismatch (given password: {text})'],
  [exim, 'login authenticator failed for ({text}) [{ip}]: 535 Incorrect authentication data (set_id={text})'],
  [exim, 'SMTP protocol error in "{text}" H=[{ip}] AUTH command used when not advertised'],
  [exim, `${EXIM_ID} <= a@example.net H=mail.example.net ({text}) [{ip}] P=esmtp T="{text}"`],
  [keyValue, 'date=2026-03-03 user="{text}" remip={ip} msg="{text}"'],
  [keyValue, 'level=warn user={text} client_ip={ip} path={text}'],
  [ciscoAsa, '%ASA-6-113005: AAA user authentication Rejected : user = {text} : user IP = {ip}'],
  [ciscoAsa, '%ASA-4-722051: Group <staff> User <{text}> IP <{ip}> IPv4 Address <192.0.2.10> assigned'],
];
/** These have no client, so no text may give them one. */
const WITHOUT_CLIENT = [
  [sshd, 'input_userauth_request: invalid user {text} [preauth]'],
  [sshd, 'error: PAM: Authentication failure for {text} from client.example.net'],
  [sshd, 'Disconnecting: Too many authentication failures for {text} [preauth]'],
  [pam, `${PAM} ruser={text} rhost=  user={text}`],
  [postfix, '4F2A81C0D3: message-id={text}'],
  [postfix, '4F2A81C0D3: warning: header Subject: {text} from local; from=<{text}>'],
  [dovecot, 'lmtp(anna)<50><c2FtcGxl>: msgid={text}: saved mail to INBOX'],
  [exim, `${EXIM_ID} <= www@example.org U=www P=local T="{text}"`],
  [exim, `${EXIM_ID} ** a@example.org R=dns T=smtp H=mx.example.org [192.0.2.10]: {text}`],
];

/** A stranger's text is made of any characters, and of pieces of the line itself around another address. */
function imitations(template) {
  const piece = fc
    .tuple(fc.constantFrom(...PLANTED), fc.nat(40), fc.nat(40))
    .map(([address, before, after]) => {
      const [head, tail = ''] = template.replaceAll('{text}', 'x').split('{ip}');
      return head.slice(Math.max(0, head.length - before)) + address + tail.slice(0, after);
    });
  const wording = fc.constantFrom(
    ' from @ port 1',
    ' from @',
    ' rhost=@ ',
    ', rip=@,',
    ' H=[@] ',
    ' from x[@]; from=<',
  );
  const planted = wording.map((text) => text.replace('@', PLANTED[0]));
  return fc.array(fc.oneof(piece, planted, fc.string()), { maxLength: 3 }).map((parts) => parts.join(''));
}

function fill(template, client, texts) {
  let next = 0;
  return template.replace('{ip}', client).replaceAll('{text}', () => texts[next++] ?? 'anna');
}

function forAnyText([layout, template], check) {
  const texts = fc.array(imitations(template), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...CLIENTS), texts, (client, sent) => {
    check(layout.read(fill(template, client, sent), {}), client);
  });
  fc.assert(property, { seed: 26, numRuns: 300 });
}

describe('layouts of syslog, firewalls and flows', () => {
  for (const line of SETTLED) {
    it(`${line[0].name} keeps the subject of: ${line[1]}`, () => {
      forAnyText(line, (reading, client) => assert.equal(reading?.subject, client));
    });
  }

  for (const line of ENCLOSED) {
    const [layout, template] = line;
    it(`${layout.name} keeps the subject of, or rejects: ${template}`, () => {
      for (const client of CLIENTS)
        assert.equal(layout.read(fill(template, client, []), {})?.subject, client);
      forAnyText(line, (reading, client) =>
        assert.equal(reading === undefined ? client : reading.subject, client),
      );
    });
  }

  for (const line of WITHOUT_CLIENT) {
    it(`${line[0].name} finds no subject in: ${line[1]}`, () => {
      forAnyText(line, (reading) => assert.equal(reading?.subject, undefined));
    });
  }

  it('claims no list, table or prose', () => {
    const lines = [
      '203.0.113.7',
      '203.0.113.7 # from 198.51.100.66 port 22',
      'srcaddr,dstaddr,action',
      '1,2,3,4,eth0,match,block,203.0.113.7',
      'The srcaddr field held 203.0.113.7, and src=198.51.100.66 was forged.',
      'We saw IN=eth0 OUT= SRC=203.0.113.7 DST=192.0.2.10 in the log.',
      'Connection from 203.0.113.7 was refused twice.',
      'Disconnected hosts include 203.0.113.7.',
      'user reports came from 203.0.113.7 via email',
      '#fields of the table are below',
      '#open ports on 203.0.113.7',
    ];
    for (const layout of LAYOUTS)
      for (const line of lines) assert.equal(layout.read(line, {}), undefined, `${layout.name}: ${line}`);
  });

  it("names the fields of Zeek's rows, whatever separates them", () => {
    const header = {};
    zeek.read('#fields|ts|client_addr|server_addr', header);
    assert.equal(zeek.fields('1772532001.5|203.0.113.7|192.0.2.10', header).get('server_addr'), '192.0.2.10');
  });
});
