/** A line of nginx's combined layout, with X-Forwarded-For behind it if `forwarded` is given. */
export const accessLine = (client, clock, forwarded) =>
  `${client} - - [03/Mar/2026:${clock} +0100] "GET / HTTP/1.1" 200 512 "-" "curl/8.5.0"${forwarded ? ` "${forwarded}"` : ''}\n`;

/** Three requests of two visitors, which all came through the proxy 192.0.2.200. */
export const PROXIED_LOG = [
  accessLine('192.0.2.200', '10:00:01', '198.51.100.66, 203.0.113.7'),
  accessLine('192.0.2.200', '10:02:00', '203.0.113.8'),
  accessLine('192.0.2.200', '10:05:00', '203.0.113.7'),
].join('');

/** A log whose times have neither a zone nor a year, and whose first line has no client. */
export const SSH_LOG = [
  'Mar  3 10:00:00 web1 sshd[41]: Received SIGHUP; restarting.',
  'Mar  3 10:00:02 web1 sshd[42]: Invalid user admin from 203.0.113.7 port 4000',
].join('\n');
