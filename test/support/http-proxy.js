import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { connect } from 'node:net';

/**
 * An HTTP proxy that alone knows the outside: `routes` maps each `host:port` to a port on loopback, or to
 * 'SILENT'. Anything else is a 503. `asked` logs the targets. With `login`, it wants that `user:password`.
 */
export async function startHttpProxy({ login } = {}) {
  const routes = new Map();
  const asked = [];
  const sockets = new Set();
  const server = createServer((request, response) => {
    const { hostname, port, pathname: path } = new URL(request.url);
    const target = `${hostname}:${port || 80}`;
    asked.push(target);
    if (!routes.has(target)) return void response.writeHead(503).end();
    const { method, headers } = request;
    const onward = forward({ host: '127.0.0.1', port: routes.get(target), method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  server.on('connection', (socket) => sockets.add(socket.on('error', () => null)));
  server.on('connect', ({ url: target, headers }, socket) => {
    asked.push(target);
    const refuse = (status) => void socket.end(`HTTP/1.1 ${status} No\r\n\r\n`);
    if (login && headers['proxy-authorization'] !== `Basic ${btoa(login)}`) return refuse(407);
    if (!routes.has(target)) return refuse(503);
    if (routes.get(target) === 'SILENT') return;
    const onward = connect(routes.get(target), '127.0.0.1', () => {
      socket.write('HTTP/1.1 200 Connection established\r\n\r\n');
      socket.pipe(onward).pipe(socket);
    });
    onward.on('error', () => socket.destroy());
    socket.on('close', () => onward.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const credentials = login ? `${login.split(':').map(encodeURIComponent).join(':')}@` : '';
  return {
    url: `http://${credentials}127.0.0.1:${server.address().port}`,
    routes,
    asked,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
