import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeUnless } from './programs.js';

const folder = new URL('../../../shared/data/', import.meta.url);

/** The path of a file of third-party sample data, which lies beside the checkout and is not part of it. */
export const sharedData = (path) => fileURLToPath(new URL(path, folder));

export const describeWithSharedData = describeUnless(!existsSync(folder) && 'the sample data is absent');
