import { stat } from 'node:fs/promises';
import pLimit from 'p-limit';
import { ApiError, Sagather } from '../../client/index.js';
import { clientOptions, explain } from '../connect.js';
import { print, printable, shellWord } from '../terminal.js';
import { printBatch } from './batch.js';
import { formatJobs } from './formats.js';
import type { Job, Outcome } from './job.js';
import { lookUpAsBatch } from './many.js';
import { checkOptions, chooseServices, type LookupOptions, type Service } from './options.js';

const AT_ONCE = 5;
/** More targets go as one batch: by default, a client may submit 20 lookups a minute. */
const MAX_SINGLE_LOOKUPS = 10;
/** JSON shows each job's id, which a batch cannot give, so it uses the whole allowance first. */
const MAX_SINGLE_LOOKUPS_FOR_JSON = 20;

export async function lookup(targets: string[], options: LookupOptions): Promise<void> {
  checkOptions(targets, options);
  const { file, batch, expand, summary, fields, where, failed } = options;
  const needsBatch =
    targets.join() === '-' ||
    [file, batch, expand, summary, fields, where, failed].some((given) => given !== undefined);
  await suggestFileOption(targets);
  const client = new Sagather(clientOptions());
  try {
    await (needsBatch
      ? printBatch(client, targets, options)
      : printJobs(client, targets, await chooseServices(client, options), options));
  } catch (error) {
    throw explain(error);
  }
}

/** Only a hint, since a file may well be named after the domain that it is about. */
async function suggestFileOption(targets: string[]): Promise<void> {
  for (const target of new Set(targets)) {
    if (!(await stat(target).catch(() => undefined))?.isFile()) continue;
    const word = shellWord(target);
    console.error(`${word} is a file. To look up the targets in it, run: sagather lookup --file ${word}`);
  }
}

async function* lookUpEach(
  { lookups }: Sagather,
  targets: string[],
  services: readonly Service[],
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
  services: readonly Service[],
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
