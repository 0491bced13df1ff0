// Compiles to dist/ and bundles the workflows. `--no-check` skips type checking and declaration files.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { filesUnder, readJson, sourceFiles, sourceHash, STAMP } from './build-stamp.js';
import { worldMap } from './world-map.js';

// `import` would first scan these large CommonJS packages for their exports.
const require = createRequire(import.meta.url);
const ts = require('typescript');

const DIST = 'dist';
const COMMAND = 'dist/cli/main.js';
const WORKFLOWS = 'dist/workflows/index.js';
const BUNDLE = 'dist/workflow-bundle.js';
const SAGA_TYPE_SCHEMA = 'dist/saga-type.schema.json';
const DRAFT = /\.(\d+)\.draft$/;

function failOn(diagnostics) {
  if (diagnostics.length === 0) return;
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => process.cwd(),
    getNewLine: () => '\n',
  };
  const format = process.stderr.isTTY ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  throw new Error(format(diagnostics, host).trimEnd());
}

function compile({ fileNames, options }, outputs) {
  const program = ts.createProgram(fileNames, options);
  failOn(ts.getPreEmitDiagnostics(program));
  failOn(program.emit(undefined, (path, text) => outputs.set(relative('.', path), text)).diagnostics);
}

/** Strips the types, in a tenth of the time that the compiler takes. */
function transpile({ fileNames }, outputs) {
  const { outputFiles } = require('esbuild').buildSync({
    entryPoints: fileNames.filter((name) => !name.endsWith('.d.ts')),
    outdir: DIST,
    outbase: '.',
    format: 'esm',
    target: 'es2023',
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'silent',
    write: false,
  });
  for (const { path, text } of outputFiles) outputs.set(relative('.', path), text);
}

async function bundleWorkflows() {
  const { bundleWorkflowCode, DefaultLogger } = require('@temporalio/worker');
  const { code } = await bundleWorkflowCode({
    workflowsPath: resolve(WORKFLOWS),
    workflowInterceptorModules: [resolve('dist/workflows/interceptors.js')],
    // Else the SDK's own modules are evaluated again for every run.
    preloadModules: ['@temporalio/workflow', '@temporalio/common'],
    logger: new DefaultLogger('WARN'),
  });
  return code;
}

/** For editors, in the draft that most of them know. */
async function sagaTypeSchema() {
  const { sagaTypeRequest } = await import(pathToFileURL('dist/api/saga/type/schemas.js').href);
  const schema = sagaTypeRequest.toJSONSchema({ io: 'input', target: 'draft-7' });
  return `${JSON.stringify({ title: 'A Sagather saga type', ...schema }, null, 2)}\n`;
}

function bundleConsole(outputs) {
  const { outputFiles } = require('esbuild').buildSync({
    entryPoints: ['console/main.tsx', 'console/style.css'],
    outdir: join(DIST, 'console'),
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  for (const { path, contents } of outputFiles) outputs.set(relative('.', path), contents);
  outputs.set(join(DIST, 'console/index.html'), readFileSync('console/index.html'));
  outputs.set(join(DIST, 'console/world.json'), JSON.stringify(worldMap()));
}

/** A process that is running from dist/ sees the old file or the new one, never a part or a gap. */
function replace(path, content) {
  const mode = path === COMMAND ? 0o755 : 0o644;
  if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) {
    const draft = `${path}.${process.pid}.draft`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, content, { mode });
    renameSync(draft, path);
  }
  if (path === COMMAND) chmodSync(path, mode);
}

function isAnotherBuildsDraft(path) {
  const pid = DRAFT.exec(path)?.[1];
  try {
    return pid !== undefined && process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

function prune(keep) {
  for (const path of filesUnder(DIST)) {
    if (keep.has(path) || isAnotherBuildsDraft(path)) continue;
    rmSync(path, { force: true });
    for (let folder = dirname(path); readdirSync(folder).length === 0; folder = dirname(folder))
      rmdirSync(folder);
  }
}

async function build({ check }) {
  // Taken first, so that an edit made during the build leaves the stamp out of date.
  const sources = sourceHash();
  const config = ts.parseJsonConfigFileContent(readJson('tsconfig.json'), ts.sys, process.cwd());
  failOn(config.errors);

  const assets = sourceFiles().filter((path) => !/\.(ts|md)$/.test(path));
  const outputs = new Map(assets.map((path) => [join(DIST, path), readFileSync(path)]));
  (check ? compile : transpile)(config, outputs);
  bundleConsole(outputs);
  for (const path of [COMMAND, WORKFLOWS]) {
    if (!outputs.has(path)) throw new Error(`No source file gives ${path}.`);
  }

  rmSync(STAMP, { force: true });
  for (const [path, content] of outputs) replace(path, content);
  // Before bundling, so that a stale file cannot stand in for a deleted source.
  const keep = new Set([...outputs.keys(), BUNDLE, SAGA_TYPE_SCHEMA]);
  prune(keep);
  replace(BUNDLE, await bundleWorkflows());
  replace(SAGA_TYPE_SCHEMA, await sagaTypeSchema());
  replace(STAMP, JSON.stringify({ sources, outputs: [...keep] }));
}

try {
  const { values } = parseArgs({ options: { 'no-check': { type: 'boolean' } } });
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  await build({ check: !values['no-check'] });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
