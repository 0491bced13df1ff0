import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

describe('preparing a checkout', () => {
  let root;
  const write = (name, text, options) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text, options);
  };
  const lock = (packages) => JSON.stringify({ packages });
  const installed = { 'node_modules/typescript': { version: '6.0.0' } };
  const run = (script) => {
    const env = { ...process.env, PATH: [join(root, 'bin'), process.env.PATH].join(delimiter) };
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, script)], {
      env,
      encoding: 'utf8',
    });
    return { status, stdout, stderr };
  };

  before(() => {
    root = mkdtempSync(join(tmpdir(), 'sagather prepare '));
    for (const name of ['scripts', 'tsconfig.json'])
      cpSync(join(PROJECT, name), join(root, name), { recursive: true });
    write('package.json', '{"type":"module"}');
    write(
      'package-lock.json',
      lock({ '': {}, ...installed, 'node_modules/other-platform': { optional: true } }),
    );
    write('node_modules/.package-lock.json', lock(installed));
    for (const name of [
      'typescript',
      'esbuild',
      '@temporalio',
      '@types',
      'd3-geo',
      'topojson-client',
      'world-atlas',
    ]) {
      symlinkSync(join(PROJECT, 'node_modules', name), join(root, 'node_modules', name));
    }
    write('bin/npm', '#!/bin/sh\necho "npm was asked to $*"\nexit 1\n', { mode: 0o755 });
    write('cli/main.ts', '#!/usr/bin/env node\nconst count: number = "mistyped";\nconsole.log(count);\n');
    write('workflows/index.ts', 'export async function greeting(): Promise<void> {}\n');
    write('workflows/interceptors.ts', 'export const interceptors = (): object => ({});\n');
    for (const name of ['main.tsx', 'style.css', 'index.html']) write(`console/${name}`, '');
    write(
      'api/saga/type/schemas.ts',
      'export const sagaTypeRequest = { toJSONSchema: (): object => ({}) };\n',
    );
    write('dist/gone/stale.js', '');
  });
  after(() => rmSync(root, { recursive: true, force: true }));

  it('builds despite type errors, prunes stale files, and then has nothing to do', () => {
    assert.deepEqual(run('scripts/prepare.js'), { status: 0, stdout: '', stderr: 'Building...\n' });
    assert.equal(spawnSync(join(root, 'dist/cli/main.js'), { encoding: 'utf8' }).stdout, 'mistyped\n');
    assert.ok(readFileSync(join(root, 'dist/workflow-bundle.js'), 'utf8').includes('function greeting'));
    assert.equal(existsSync(join(root, 'dist/gone')), false);
    assert.deepEqual(run('scripts/prepare.js'), { status: 0, stdout: '', stderr: '' });
  });

  it('reports a type error in a checked build', () => {
    const { status, stderr } = run('scripts/build.js');
    assert.equal(status, 1);
    assert.match(stderr, /cli\/main\.ts\(2,7\): error TS2322/);
  });

  it('builds again after an edit, and keeps the last build if that fails', () => {
    write('cli/main.ts', 'const = ;');
    const { status, stderr } = run('scripts/prepare.js');
    assert.equal(status, 1);
    assert.match(stderr, /cli\/main\.ts:1:6/);
    assert.equal(run('dist/cli/main.js').stdout, 'mistyped\n');
  });

  it('installs when a package is missing or at another version', () => {
    for (const wanted of [{ 'node_modules/typescript': { version: '6.0.1' } }, { 'node_modules/new': {} }]) {
      write('package-lock.json', lock(wanted));
      const { stdout, stderr } = run('scripts/prepare.js');
      assert.equal(stdout, '');
      assert.match(stderr, /npm was asked to ci --include=dev/);
    }
  });
});
