// An ESLint rule. It counts imports of types too, which the published rules for cycles leave out.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const parsed = new Map();

function sourceOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const stem = resolve(dirname(importer), specifier).replace(/\.js$/, '');
  return [`${stem}.ts`, `${stem}.tsx`].find(existsSync);
}

/** The source files that a file imports, for their values or their types. */
export function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (parsed.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    parsed.set(file, {
      mtimeMs,
      files: importedFiles.flatMap(({ fileName }) => sourceOf(file, fileName) ?? []),
    });
  }
  return parsed.get(file).files;
}

/** The files through which `from` imports `to`, if it does. */
function pathBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const path = pathBetween(next, to, seen);
    if (path) return [from, ...path];
  }
  return undefined;
}

export const noImportCycles = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import closes a cycle: {{path}}' } },
  create({ filename, cwd, report }) {
    function check(node) {
      const imported = typeof node.source?.value === 'string' && sourceOf(filename, node.source.value);
      const cycle = imported && pathBetween(imported, filename);
      if (cycle)
        report({
          node,
          messageId: 'cycle',
          data: { path: cycle.map((file) => relative(cwd, file)).join(' > ') },
        });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
