import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const secret = process.env.SAGATHER_WEBHOOK_SECRET;

function isSigned({ method, headers }, sagaId, body) {
  try {
    new Webhook(secret).verify(body, headers);
    return headers['webhook-id'].startsWith(`${method}_${sagaId}_`);
  } catch {
    return false;
  }
}

/** Serves one step. `PUT`, `DELETE` and `GET` each give a status and a body. GET is only for you to look. */
export function serve(name, defaultPort, methods) {
  const server = createServer(async (request, response) => {
    const answer = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const sagaId = request.url.split('/').pop();
    try {
      const body = await text(request);
      if (secret && request.method !== 'GET' && !isSigned(request, sagaId, body))
        answer(401, { message: 'The signature is wrong.' });
      else answer(...methods[request.method](sagaId, body && JSON.parse(body)));
    } catch (error) {
      answer(500, { message: error.message });
    }
  });
  server.listen(process.env.PORT ?? defaultPort, '127.0.0.1', () =>
    console.log(`${name} listens on port ${server.address().port}`),
  );
}
