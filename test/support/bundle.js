// Loading the product's modules one by one costs seconds of processor time, and a suite starts the product dozens
// of times. So it runs a copy of dist/ and its libraries in one file, compiled ahead.
import { readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';
import { COMMAND, ROOT, scratchFolder } from './command.js';

const LAUNCHER = `
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { Script } = require('node:vm');
const filename = __dirname + '/bundle.js';
const cachedData = readFileSync(__dirname + '/bundle.cache');
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
script.runInThisContext()(createRequire(${JSON.stringify(COMMAND)}), createRequire);
`;

/** Each module keeps its own location, and so finds the files that lie beside it. */
function keepLocation({ path }) {
  const quote = JSON.stringify;
  const contents = readFileSync(path, 'utf8')
    .replace(/\bimport\.meta\.url\b/g, () => quote(pathToFileURL(path)))
    .replace(/\bimport\.meta\.dirname\b|(?<![\w.]|(?:const|let|var) )__dirname\b/g, () =>
      quote(dirname(path)),
    )
    .replace(/(?<![\w.])require\.resolve\(/g, () => `requireFrom(${quote(path)}).resolve(`);
  return { contents };
}

const plugin = {
  name: 'one-script',
  setup(esbuild) {
    esbuild.onLoad({ filter: /\.[cm]?js$/, namespace: 'file' }, keepLocation);
    esbuild.onResolve({ filter: /^\..*\.node$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      external: true,
    }));
    // A script cannot import, so it requires Node's own modules.
    esbuild.onResolve({ filter: /^[a-z_:/\d]+$/ }, ({ path, kind }) =>
      isBuiltin(path) && kind !== 'require-call' ? { path, namespace: 'builtin' } : undefined,
    );
    esbuild.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require('${path}');`,
    }));
  },
};

/** Builds the copy, and gives the path of a script that takes the command's arguments. */
export async function bundleCommand() {
  const { outputFiles } = await build({
    entryPoints: [COMMAND],
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    format: 'esm',
    // Without this, esbuild would prefer a library's build for bundlers to the one that Node loads.
    conditions: [],
    // Only for building workflows, which the product does not do at run time.
    external: ['webpack', 'swc-loader', 'source-map-loader', '@swc/core', 'memfs', 'unionfs'],
    keepNames: true,
    plugins: [plugin],
    logLevel: 'error',
    write: false,
  });
  const code = outputFiles[0].text.replace(/^#!.*/, '');
  const source = `(async function (require, requireFrom) {'use strict';${code}\n})`;

  const folder = scratchFolder();
  const filename = join(folder, 'bundle.js');
  // Else the cache would hold only the outermost function. V8 accepts it only if the flags are put back first.
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  writeFileSync(filename, source);
  writeFileSync(join(folder, 'bundle.cache'), script.createCachedData());
  writeFileSync(join(folder, 'main.cjs'), LAUNCHER);
  return join(folder, 'main.cjs');
}
