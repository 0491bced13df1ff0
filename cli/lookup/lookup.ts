import { fstatSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import pLimit from 'p-limit';
import { ApiError, type Sagather } from '../../client/index.js';
import { writeBlocklist } from '../../formats/blocklists/write.js';
import { withApi } from '../connect.js';
import type { LocalService } from '../local/attach.js';
import { print, printable, shellWord } from '../terminal.js';
import { printBatch } from './batch.js';
import { formatJobs } from './formats.js';
import { lookUpOne, LOOKUPS_AT_ONCE, type Job, type Outcome } from './job.js';
import { lookUpAsBatch } from './many.js';
import { checkOptions, isBlocklist, needsBatch, type LookupOptions, type Service } from './options.js';
import { NoneChosen } from './read-files.js';
import { chooseServices } from './services.js';
import { printStream } from './stream.js';

/** More targets go as one batch: by default, a client may submit 20 lookups a minute. */
const MAX_SINGLE_LOOKUPS = 10;
/** JSON shows each job's id, which a batch cannot give, so it uses the whole allowance first. */
const MAX_SINGLE_LOOKUPS_FOR_JSON = 20;

/** A terminal and `/dev/null` are devices, and nobody means those without saying `-`. */
const isPiped = (): boolean => !fstatSync(0).isCharacterDevice();

function readsStdin(words: string[], { file, batch, append, stream }: LookupOptions): boolean {
  if (file) return false;
  if (words.length > 0) return words.join() === '-';
  return stream === true || ((batch === undefined || append === true) && isPiped());
}

export async function lookup(words: string[], given: LookupOptions): Promise<void> {
  const [targets, options] = readsStdin(words, given) ? [[], { ...given, file: ['-'] }] : [words, given];
  checkOptions(targets, options);
  await suggestFileOption(targets);
  await withApi(options, async (client, local) => {
    if (options.stream) await printStream(client, await chooseServices(client, options), options);
    else if (!needsBatch(options)) await printJobs(client, targets, options, local);
    else
      await printBatch(client, targets, options, local).catch((error: unknown) => printNone(error, options));
  });
}

/** A quiet log is no error for a job that blocks or alerts. Its blocklist is empty, which lifts the earlier blocks. */
async function printNone(error: unknown, { format, exitCode }: LookupOptions): Promise<void> {
  if (!(error instanceof NoneChosen && (exitCode === true || isBlocklist(format)))) throw error;
  console.error(error.message);
  if (!isBlocklist(format)) return;
  for await (const text of writeBlocklist(format, { blocks: [], notes: [] })) await print(text);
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
  client: Sagather,
  targets: string[],
  services: readonly Service[],
  fresh: boolean | undefined,
): AsyncGenerator<Outcome> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  const outcomes = targets.map((target) =>
    limit(() => lookUpOne(client, target, services, fresh)).catch((error: unknown) => ({ error })),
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
  options: LookupOptions,
  local: LocalService | undefined,
): Promise<void> {
  const { fresh, format } = options;
  const services = await chooseServices(client, options);
  const most = format === 'json' ? MAX_SINGLE_LOOKUPS_FOR_JSON : MAX_SINGLE_LOOKUPS;
  const lookUp = targets.length > most ? lookUpAsBatch : lookUpEach;

  async function* jobs(): AsyncGenerator<Job> {
    for await (const outcome of lookUp(client, targets, services, fresh)) {
      if ('refusal' in outcome || outcome.status !== 'Completed') process.exitCode = 1;
      if ('refusal' in outcome) console.error(printable(outcome.refusal));
      // The Web UI of a temporary service is gone before anyone could follow a link to it.
      else yield local?.isTemporary() ? { ...outcome, workflowUrl: null } : outcome;
    }
  }
  for await (const text of formatJobs(jobs(), options, services)) await print(text);
}
