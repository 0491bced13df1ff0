import { stat } from 'node:fs/promises';
import pLimit from 'p-limit';
import { ApiError, ConnectionError, Sagather } from '../../client/index.js';
import { BAD_USAGE, messageOf, quote, StartupError } from '../../domain/errors.js';
import {
  DEFAULT_SERVICES,
  findService,
  LOOKUP_SERVICES,
  type LookupService,
} from '../../domain/lookup/services.js';
import { clientOptions } from '../connect.js';
import { print, printable } from '../terminal.js';
import { printBatch, submitFile } from './batch.js';
import { formatJobs, type Format } from './formats.js';
import type { Job, Outcome } from './job.js';
import { lookUpAsBatch } from './many.js';

const AT_ONCE = 5;
/** More targets go as one batch: by default, a client may submit 20 lookups a minute. */
const MAX_SINGLE_LOOKUPS = 10;
/** JSON shows each job's id, which a batch cannot give, so it uses the whole allowance first. */
const MAX_SINGLE_LOOKUPS_FOR_JSON = 20;

export interface LookupOptions {
  services?: string;
  fresh?: boolean;
  reuseNetwork?: boolean;
  file?: string;
  column?: string;
  extract?: boolean;
  batch?: string;
  format?: Format;
}

function servicesOf(names: string | undefined): readonly LookupService[] {
  if (names === undefined) return DEFAULT_SERVICES;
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
  const { column, extract, fresh, format, batch } = options;
  const services = servicesOf(options.services);
  if ([targets[0], options.file, batch].filter((source) => source !== undefined).length !== 1) {
    throw new StartupError('Give targets, or --file, or --batch: one of the three.', BAD_USAGE);
  }
  const file = targets.length === 1 && targets[0] === '-' ? '-' : options.file;
  if (file === undefined && options.reuseNetwork)
    throw new StartupError('--reuse-network is for a list: give --file, or - for stdin.', BAD_USAGE);
  if (file === undefined) await suggestFileOption(targets);
  const client = new Sagather(clientOptions());
  try {
    const batchId =
      file === undefined
        ? batch
        : await submitFile(client, file, {
            services: services.map(({ name }) => name),
            column,
            extract,
            fresh,
            reuse: options.reuseNetwork ? 'network' : undefined,
          });
    await (batchId === undefined
      ? printJobs(client, targets, services, options)
      : printBatch(client, batchId, format ?? 'csv'));
  } catch (error) {
    throw explain(error);
  }
}

/** Only a hint, since a file may well be named after the domain that it is about. */
async function suggestFileOption(targets: string[]): Promise<void> {
  for (const target of new Set(targets)) {
    if (!(await stat(target).catch(() => undefined))?.isFile()) continue;
    const word = printable(/^[\w./-]+$/.test(target) ? target : `'${target.replaceAll("'", `'\\''`)}'`);
    console.error(`${word} is a file. To look up the targets in it, run: sagather lookup --file ${word}`);
  }
}

async function* lookUpEach(
  { lookups }: Sagather,
  targets: string[],
  services: readonly LookupService[],
  fresh: boolean | undefined,
): AsyncGenerator<Outcome> {
  const limit = pLimit(AT_ONCE);
  const outcomes = targets.map((target) =>
    limit(() => lookups.run({ target, fresh, services: services.map(({ name }) => name) })).catch(
      (error: unknown) => ({ error }),
    ),
  );
  for (const [index, pending] of outcomes.entries()) {
    const outcome = await pending;
    if (!('error' in outcome)) yield outcome;
    else if (outcome.error instanceof ApiError && outcome.error.status === 400)
      yield { refusal: outcome.error.message };
    // The targets after it may have been accepted, and have then been counted.
    else if (outcome.error instanceof ApiError && outcome.error.code === 'quota_exceeded')
      yield { refusal: `${targets[index]}: ${outcome.error.message}` };
    else throw outcome.error;
  }
}

/** Prints in the order given. The exit code is 1 if a target was refused or had no result at all. */
async function printJobs(
  client: Sagather,
  targets: string[],
  services: readonly LookupService[],
  { fresh, format = 'text' }: LookupOptions,
): Promise<void> {
  const most = format === 'json' ? MAX_SINGLE_LOOKUPS_FOR_JSON : MAX_SINGLE_LOOKUPS;
  const lookUp = targets.length > most ? lookUpAsBatch : lookUpEach;

  async function* jobs(): AsyncGenerator<Job> {
    for await (const outcome of lookUp(client, targets, services, fresh)) {
      if ('refusal' in outcome || outcome.status !== 'Completed') process.exitCode = 1;
      if ('refusal' in outcome) console.error(printable(outcome.refusal));
      else yield outcome;
    }
  }
  for await (const text of formatJobs(jobs(), format, services)) await print(text);
}

function explain(error: unknown): unknown {
  if (error instanceof ConnectionError)
    return new StartupError(`${messageOf(error)}. Run "sagather start", or set SAGATHER_URL.`);
  if (error instanceof ApiError && error.status === 401)
    return new StartupError(
      `${printable(error.message)}\nSet SAGATHER_API_KEY to a valid key. "sagather keys create --role service" makes one.`,
    );
  return error instanceof ApiError
    ? new StartupError(
        printable(error.message).replace('?column=', '--column').replace('?extract=true', '--extract'),
      )
    : error;
}
