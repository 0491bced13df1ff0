import { ApiError, type Sagather, type SagaTypeCheck, type SagaTypeRequest } from '../../client/index.js';
import { quote, StartupError } from '../../domain/errors.js';
import { withApi } from '../connect.js';
import { print, printable } from '../terminal.js';
import { differences, outlineOf } from './difference.js';
import { readTypeFiles, type TypeFile } from './files.js';

export interface ApplyOptions {
  check?: boolean;
  local?: boolean;
}

/** The statuses with which the API refuses one file, and not the caller. */
const FILE_STATUSES = [400, 413];

/** What applying the file would change, or else what is wrong with it. */
async function check({ sagas }: Sagather, { name, definition }: TypeFile): Promise<SagaTypeCheck | string> {
  if (typeof definition !== 'object' || definition === null || Array.isArray(definition))
    return 'A type must be an object with steps.';
  if ('name' in definition && String(definition.name) !== name)
    return `A type is named for its file, but this one has the name ${quote(String(definition.name))}.`;
  try {
    return await sagas.checkType(name, definition as SagaTypeRequest);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (FILE_STATUSES.includes(error.status)) return error.message;
    // No route can have a name that breaks the rules for names.
    const [, rule] = /^There is nothing at this path: name (.*)/.exec(error.message) ?? [];
    if (rule) return `A type is named for its file, and its name ${rule}`;
    throw error;
  }
}

function report({ before, after }: SagaTypeCheck, isStored: boolean): string[] {
  const { name, version } = after;
  const verb = isStored ? '' : 'would be ';
  if (!before) return [`${name}: ${verb}created as version ${version}`, `  + steps: ${outlineOf(after)}`];
  if (before.version === version) return [`${name}: unchanged at version ${version}`];
  const lines = differences(before, after);
  return [
    `${name}: ${verb}updated from version ${before.version} to ${version}`,
    ...(lines.length > 0 ? lines : ['Only the layout differs, such as the order of fields.']).map(
      (line) => `  ${line}`,
    ),
  ];
}

/** Checks every file before it stores any. */
export async function apply(paths: string[], options: ApplyOptions): Promise<void> {
  const files = await readTypeFiles(paths);
  if (files.length === 0)
    throw new StartupError(printable(`There is no type's YAML or JSON file in ${paths.join(', ')}.`));
  await withApi({ ...options, exactNumbers: true }, async (client) => {
    const checked: [TypeFile, SagaTypeCheck][] = [];
    const faults: string[] = [];
    for (const file of files) {
      const result = await check(client, file);
      if (typeof result === 'string') faults.push(printable(`${file.path}: ${result}`));
      else checked.push([file, result]);
    }
    const stores = !options.check && faults.length === 0;
    for (const [{ name, definition }, { before, after }] of checked) {
      const now = stores ? await client.sagas.define(name, definition as SagaTypeRequest) : after;
      await print(`${report({ before, after: now }, stores).map(printable).join('\n')}\n`);
    }
    if (faults.length > 0) throw new StartupError([...faults, 'Nothing was stored.'].join('\n'));
  });
}
