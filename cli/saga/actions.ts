import type { ListedSaga, Saga, Sagather } from '../../client/index.js';
import { stringifyExact } from '../../domain/json.js';
import { withApi } from '../connect.js';
import { print } from '../terminal.js';
import { describeSaga, describeSagas } from './describe.js';
import { jsonOption, readDataFile } from './files.js';

const WAIT_SECONDS = 30;
const MAX_PAGE = 1000;

export interface Options {
  json?: boolean;
  local?: boolean;
  wait?: boolean;
}

export interface StartOptions extends Options {
  input?: string;
  inputFile?: string;
  reference?: string;
  typeVersion?: number;
  idempotencyKey?: string;
}

export interface ListOptions extends Options {
  type?: string;
  status?: Saga['status'];
  reference?: string;
  attention?: boolean;
  limit: number;
}

/** Prints the saga that `get` gives. With `--wait`, any other ending than `hoped` makes the exit code 1. */
function showSaga(
  options: Options,
  hoped: Saga['status'],
  get: (client: Sagather) => Promise<Saga>,
): Promise<void> {
  return withApi({ ...options, exactNumbers: true }, async (client) => {
    let saga = await get(client);
    // The id is told at once, in case the wait is broken off.
    if (options.wait && !saga.endedAt) console.error(`Waiting for the saga ${saga.sagaId}.`);
    while (options.wait && !saga.endedAt && !saga.attention)
      saga = await client.sagas.get(saga.sagaId, { wait: WAIT_SECONDS });
    await print(options.json ? `${stringifyExact(saga, 2)}\n` : describeSaga(saga));
    if (options.wait && saga.status !== hoped) process.exitCode = 1;
  });
}

export async function start(type: string, options: StartOptions): Promise<void> {
  const { inputFile, reference, typeVersion: version, idempotencyKey } = options;
  const input =
    inputFile === undefined ? jsonOption('input', options.input ?? 'null') : await readDataFile(inputFile);
  await showSaga(options, 'Completed', ({ sagas }) =>
    sagas.start({ type, version, input, reference }, { idempotencyKey }),
  );
}

export const show = (sagaId: string, options: Options): Promise<void> =>
  showSaga(options, 'Completed', ({ sagas }) => sagas.get(sagaId));

export const cancel = (
  sagaId: string,
  { reason, ...options }: Options & { reason?: string },
): Promise<void> =>
  showSaga(options, 'RolledBack', ({ sagas }) => sagas.cancel(sagaId, reason ? { reason } : {}));

export function list(options: ListOptions): Promise<void> {
  const { type, status, reference, attention, limit } = options;
  return withApi(options, async ({ sagas }) => {
    const found: ListedSaga[] = [];
    let cursor: string | undefined;
    do {
      const size = Math.min(limit - found.length, MAX_PAGE);
      const page = await sagas.list({ type, status, reference, attention, limit: size, cursor });
      found.push(...page.items);
      cursor = page.next ?? undefined;
    } while (cursor && found.length < limit);
    if (options.json) await print(`${stringifyExact(found, 2)}\n`);
    else await print(found.length > 0 ? describeSagas(found) : 'No sagas were found.\n');
    if (cursor) console.error(`There are more than these ${found.length}. Raise --limit to see them.`);
  });
}
