import type { Sagather, Secret } from '../../client/index.js';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { MAX_SECRETS_PER_TENANT, SECRET_NAME, SECRET_NAME_RULE } from '../../domain/secret/secret.js';
import { withApi } from '../connect.js';
import { print } from '../terminal.js';
import { readValue } from './value.js';

interface Options {
  local?: boolean;
}

const describe = ({ name, origins, updatedAt }: Secret): string =>
  `${name} goes to ${origins.join(', ')} (set ${updatedAt})\n`;

const allOf = async ({ secrets }: Sagather): Promise<Secret[]> =>
  (await secrets.list({ limit: MAX_SECRETS_PER_TENANT })).items;

function requireName(name: string): void {
  if (!SECRET_NAME.test(name))
    throw new StartupError(`A secret's name must be ${SECRET_NAME_RULE}.`, BAD_USAGE);
}

export async function set(
  name: string,
  hasMoreArguments: boolean,
  options: Options & { origin?: string[] },
): Promise<void> {
  if (hasMoreArguments)
    throw new StartupError(
      "Give only the name. The value is read from stdin, which keeps it out of the shell's history.",
      BAD_USAGE,
    );
  requireName(name);
  const value = await readValue(name);
  await withApi(options, async (client) => {
    const origins = options.origin ?? (await allOf(client)).find((held) => held.name === name)?.origins;
    if (!origins)
      throw new StartupError(
        'A new secret needs --origin, such as --origin https://api.example.com.',
        BAD_USAGE,
      );
    await print(describe(await client.secrets.put(name, { value, origins })));
  });
}

export function list(options: Options): Promise<void> {
  return withApi(options, async (client) => {
    const lines = (await allOf(client)).map(describe).join('');
    await print(lines || 'There are no secrets. Add one with: sagather secrets set NAME --origin ORIGIN\n');
  });
}

export function remove(name: string, options: Options): Promise<void> {
  requireName(name);
  return withApi(options, async ({ secrets }) => {
    await secrets.delete(name);
    await print(`Removed ${name}.\n`);
  });
}
