import { createRequire } from 'node:module';
import { Router } from 'express';
import { openApiDocument } from './http/openapi.js';
import type { Route } from './http/route.js';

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

// The default validator is a third party's service.
const START = `SwaggerUIBundle({ url: '/openapi.json', dom_id: '#docs', validatorUrl: null, deepLinking: true });`;
const POLICY =
  "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

/** `/openapi.json`, and Swagger UI from the installed package. */
export function docsRouter(routes: readonly Route[]): Router {
  const router = Router();
  let document: object | undefined;
  router.get(
    '/openapi.json',
    (_request, response) => void response.json((document ??= openApiDocument(routes))),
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
