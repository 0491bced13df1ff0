import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Imports a compiled module of a built checkout. */
export const importBuilt = (checkout, path) => import(pathToFileURL(join(checkout, 'dist', path)).href);

export const commandOf = (checkout) => join(checkout, 'dist/cli/main.js');
