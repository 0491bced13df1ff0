import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { importBuilt } from './built.js';

const ts = createRequire(import.meta.url)('typescript');

/** The names of the methods that an object has or inherits. */
function methodsOf(object) {
  if (object === null || object === Object.prototype || object === Error.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
    .map(([name]) => name);
  return [...new Set([...own, ...methodsOf(Object.getPrototypeOf(object))])].sort();
}

/** Types are read from the source, because a quick build writes no declaration files. */
function exportedNames(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  return statements.flatMap((statement) => {
    if (!ts.isExportDeclaration(statement)) {
      const exported = statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
      return exported && statement.name ? [statement.name.text] : [];
    }
    const { exportClause: clause, moduleSpecifier } = statement;
    if (clause) return (clause.elements ?? [clause]).map(({ name }) => name.text);
    return exportedNames(join(dirname(file), moduleSpecifier.text.replace(/\.js$/, '.ts')));
  });
}

/** The package's entry points, and the client's classes, namespaces and type names. */
export async function readClient(checkout) {
  const exported = await importBuilt(checkout, 'client/index.js');
  const client = new exported.Sagather();
  const methods = (entries) => Object.fromEntries(entries.map(([name, of]) => [name, methodsOf(of ?? null)]));
  return {
    entryPoints: Object.keys(JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8')).exports),
    exports: methods(Object.entries(exported).map(([name, value]) => [name, value.prototype])),
    namespaces: methods(Object.entries(client)),
    types: exportedNames(join(checkout, 'client/index.ts')).sort(),
  };
}
