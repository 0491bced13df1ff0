import { createRequire } from 'node:module';
import { Router } from 'express';
import { openApiDocument } from './http/openapi.js';
import type { Route } from './http/route.js';
import { WALKTHROUGH } from './walkthrough.js';
import { webhooks } from './webhooks.js';

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sagather API</title>
<link rel="icon" href="/swagger/favicon-32x32.png">
<link rel="stylesheet" href="/swagger/swagger-ui.css">
<div id="docs"></div>
<script src="/swagger/swagger-ui-bundle.js"></script>
<script src="/swagger/start.js"></script>
</html>`;

/** Starts Swagger UI, and swaps each stand-in of a request for its id. The default validator is a third party's. */
const START = `
async function answerOf({ method, path, body }, request) {
  if (!body) return JSON.parse(ui.specSelectors.responseFor(path, method)?.get('text') ?? 'null');
  const sent = new Headers(request.headers);
  sent.delete('Idempotency-Key');
  sent.set('Content-Type', 'application/json');
  return (await fetch(await filled(path, request), { method, headers: sent, body: JSON.stringify(body) })).json();
}

async function filled(text, request) {
  for (const standIn of ui.specSelectors.specJson().get('x-stand-ins').toJS()) {
    if (typeof text !== 'string' || !text.includes(standIn.value)) continue;
    const answer = await answerOf(standIn, request).catch(() => null);
    const found = standIn.pointer.split('/').slice(1).reduce((value, key) => value?.[key], answer);
    if (found) text = text.replaceAll(standIn.value, found.split('/').pop());
  }
  return text;
}

async function fillStandIns(request) {
  if (request.loadSpec) return request;
  for (const part of ['url', 'body']) request[part] = await filled(request[part], request);
  return request;
}

const ui = SwaggerUIBundle({
  url: '/openapi.json',
  dom_id: '#docs',
  validatorUrl: null,
  deepLinking: true,
  requestInterceptor: fillStandIns,
});`;
const POLICY =
  "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

/** `/openapi.json`, and Swagger UI from the installed package. */
export function docsRouter(routes: readonly Route[]): Router {
  const router = Router();
  let document: object | undefined;
  router.get(
    '/openapi.json',
    (_request, response) =>
      void response.json((document ??= openApiDocument(routes, WALKTHROUGH, webhooks()))),
  );
  router.get(['/swagger', '/swagger/index.html'], (_request, response) => {
    response.set('Content-Security-Policy', POLICY).type('html').send(PAGE);
  });
  router.get('/swagger/start.js', (_request, response) => void response.type('js').send(START));
  for (const file of ['swagger-ui.css', 'swagger-ui-bundle.js', 'favicon-32x32.png']) {
    const path = createRequire(import.meta.url).resolve(`swagger-ui-dist/${file}`);
    // The installation may lie under a folder whose name starts with a dot.
    router.get(`/swagger/${file}`, (_request, response) =>
      response.sendFile(path, { dotfiles: 'allow', acceptRanges: false }),
    );
  }
  return router;
}
