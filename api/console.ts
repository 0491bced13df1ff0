import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Router } from 'express';

const FILES = {
  '/': 'index.html',
  '/console/main.js': 'main.js',
  '/console/style.css': 'style.css',
  '/console/world.json': 'world.json',
};
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The console's files. They hold no data, and so are open to all. */
export function consoleRouter(): Router {
  const router = Router();
  for (const [path, name] of Object.entries(FILES)) {
    const content = readFileSync(new URL(`../console/${name}`, import.meta.url));
    const zipped = gzipSync(content);
    router.get(path, (request, response) => {
      const zip = request.acceptsEncodings('gzip') === 'gzip';
      response.type(name).set({
        'Content-Security-Policy': POLICY,
        Vary: 'Accept-Encoding',
        ...(zip && { 'Content-Encoding': 'gzip' }),
      });
      response.end(zip ? zipped : content);
    });
  }
  return router;
}
