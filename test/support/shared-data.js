import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../../../shared/data/', import.meta.url);

/** The path of a file of third-party sample data, which lies beside the checkout and is not part of it. */
export const sharedData = (path) => fileURLToPath(new URL(path, folder));

/** `describe`, or `describe.skip` where the sample data is absent. */
export const describeWithSharedData = (title, body) =>
  (existsSync(folder) ? describe : describe.skip)(title, body);
