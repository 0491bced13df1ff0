import pLimit from 'p-limit';
import type { LookupJob } from '../../api/lookup/schemas.js';
import { ApiError, ConnectionError, Sagather } from '../../client/index.js';
import { BAD_USAGE, messageOf, quote, StartupError } from '../../domain/errors.js';
import { findService, LOOKUP_SERVICES, type LookupService } from '../../domain/lookup/services.js';
import { clientOptions } from '../connect.js';
import { print, printable } from '../terminal.js';
import { printBatch, submitFile } from './batch.js';
import { formatJobs, type Format } from './formats.js';

const AT_ONCE = 5;

export interface LookupOptions {
  services?: string;
  fresh?: boolean;
  file?: string;
  column?: string;
  batch?: string;
  format?: Format;
}

function servicesOf(names: string | undefined): readonly LookupService[] {
  if (names === undefined) return LOOKUP_SERVICES;
  const found = names.split(',').map((name) => {
    const service = findService(name);
    if (service) return service;
    const known = LOOKUP_SERVICES.map((each) => each.name).join(', ');
    throw new StartupError(
      `--services has ${quote(name)}, which is no service. There are ${known}.`,
      BAD_USAGE,
    );
  });
  return [...new Set(found)];
}

export async function lookup(targets: string[], options: LookupOptions): Promise<void> {
  const { column, fresh, format, batch } = options;
  const services = servicesOf(options.services);
  if ([targets[0], options.file, batch].filter((source) => source !== undefined).length !== 1) {
    throw new StartupError('Give targets, or --file, or --batch: one of the three.', BAD_USAGE);
  }
  const file = targets.length === 1 && targets[0] === '-' ? '-' : options.file;
  const client = new Sagather(clientOptions());
  try {
    const batchId =
      file === undefined
        ? batch
        : await submitFile(client, file, { services: services.map(({ name }) => name), column, fresh });
    await (batchId === undefined
      ? printJobs(client, targets, services, options)
      : printBatch(client, batchId, format ?? 'csv'));
  } catch (error) {
    throw explain(error);
  }
}

/** Prints in the order given. The exit code is 1 if a target was refused or had no result at all. */
async function printJobs(
  { lookups }: Sagather,
  targets: string[],
  services: readonly LookupService[],
  { fresh, format = 'text' }: LookupOptions,
): Promise<void> {
  const limit = pLimit(AT_ONCE);
  const outcomes = targets.map((target) =>
    limit(() => lookups.run({ target, fresh, services: services.map(({ name }) => name) })).catch(
      (error: unknown) => ({ error }),
    ),
  );

  async function* jobs(): AsyncGenerator<LookupJob> {
    for (const pending of outcomes) {
      const outcome = await pending;
      if ('error' in outcome || outcome.status !== 'Completed') process.exitCode = 1;
      if (!('error' in outcome)) yield outcome;
      else if (outcome.error instanceof ApiError && outcome.error.status === 400)
        console.error(printable(outcome.error.message));
      else throw outcome.error;
    }
  }
  for await (const text of formatJobs(jobs(), format, services)) await print(text);
}

function explain(error: unknown): unknown {
  if (error instanceof ConnectionError)
    return new StartupError(`${messageOf(error)}. Run "sagather start", or set SAGATHER_URL.`);
  return error instanceof ApiError
    ? new StartupError(printable(error.message).replace('?column=', '--column'))
    : error;
}
