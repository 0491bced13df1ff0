import { createRequire } from 'node:module';

// By the package's own name, which resolves the same from the source and from dist/.
export const VERSION = (createRequire(import.meta.url)('sagather/package.json') as { version: string })
  .version;
