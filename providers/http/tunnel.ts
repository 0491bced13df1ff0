import http from 'node:http';
import https from 'node:https';
import { isIPv6, type Socket } from 'node:net';
import { codeOf, messageOf } from '../../domain/errors.js';
import { ProxyError, type ProxyServer } from '../../domain/proxy.js';
import { SECOND } from '../../domain/time.js';

const TIMEOUT_MS = 10 * SECOND;

/**
 * Has a proxy connect to `host` (CONNECT). Plain HTTP goes through a tunnel too: the proxy then cannot choose
 * another address, and its own errors are never taken for the other side's answer.
 */
export function openTunnel({ url, credentials }: ProxyServer, host: string, port: number): Promise<Socket> {
  const target = `${isIPv6(host) ? `[${host}]` : host}:${port}`;
  const token = credentials && Buffer.from(`${credentials.username}:${credentials.password}`);
  const request = (url.protocol === 'https:' ? https : http).request(url, {
    method: 'CONNECT',
    path: target,
    headers: { host: target, ...(token && { 'proxy-authorization': `Basic ${token.toString('base64')}` }) },
    // Node would take the name for TLS from the Host header, which here is not the proxy's.
    servername: /^[\d.]+$|^\[/.test(url.hostname) ? '' : url.hostname,
    agent: false,
  });

  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => fail(`no answer in ${TIMEOUT_MS / SECOND} s`), TIMEOUT_MS).unref();
    function fail(why: string): void {
      clearTimeout(timer);
      request.destroy();
      reject(new ProxyError(`the proxy ${url.host} did not connect to ${target} (${why})`));
    }
    request.on('error', (error) => fail(codeOf(error) ?? messageOf(error)));
    request.on('connect', ({ statusCode = 0 }, socket) => {
      // Whoever takes the socket listens for its errors, but only a moment later.
      socket.on('error', () => null);
      if (statusCode >= 200 && statusCode < 300) {
        clearTimeout(timer);
        resolve(socket.setNoDelay());
      } else {
        socket.destroy();
        fail(`it answered ${statusCode}`);
      }
    });
    request.end();
  });
}
