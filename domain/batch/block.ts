import type { Outcome } from '../lookup/lookup.js';
import type { ResultRow, RowOutcome } from '../lookup/table.js';
import { seenOf, type Seen, type Tally } from './read-as.js';
import { factsOf, type Facts } from './summary.js';

/** How many rows are stored, read and compressed together. Stored batches depend on this number. */
export const BLOCK_SIZE = 5000;

/** Consecutive targets of a batch. Most have no entry in `inputs` or `hits`, whose keys are places in `targets`. */
export interface TargetBlock {
  targets: string[];
  /** What was typed, where that is not the target itself. */
  inputs: Partial<Record<number, string>>;
  /** How often a target occurred, if more than once. */
  hits: Partial<Record<number, number>>;
  /** Absent where no target has a time, as in all blocks of older releases. */
  seen?: Partial<Record<number, Seen>>;
}

/**
 * UTF-8 in a string of one character per byte, as `latin1` reads and writes it. An export passes its text on in this
 * form, because decoding and encoding it again would take a fifth of a GeoIP batch's time.
 */
export type ByteString = string;

const toByteString = (text: string): ByteString => Buffer.from(text).toString('latin1');

const NON_ASCII = /[\x80-\xff]/;

const fromByteString = (bytes: ByteString): string =>
  NON_ASCII.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;

export interface ResultBlock extends TargetBlock {
  /** The position of the first target. */
  from: number;
  /** For each service, the outcomes that are in, as `outcomeJson` wrote them. */
  outputs: { service: string; lines: (ByteString | undefined)[] }[];
}

/** A row that a service has yet to answer for. */
export interface BatchTarget {
  position: number;
  target: string;
  hits: number;
  /** Null for a domain that no service has resolved yet. */
  address: string | null;
  fresh: boolean;
  /** How many temporary errors it has had. */
  tries: number;
}

/** How one service ended for one row. It holds no result object, which the garbage collector would copy for a whole block. */
export interface EndedRow extends Pick<Outcome, 'errorCode' | 'cachedAt'> {
  position: number;
  hits: number;
  line: ByteString;
  facts: Facts | undefined;
}

/** An outcome as exports give it, so that an NDJSON export need not parse it. */
export function outcomeJson({
  result,
  errorCode,
  errorMessage,
}: Pick<Outcome, 'result' | 'errorMessage'> & { errorCode: string | null }): ByteString {
  return toByteString(
    errorCode === null
      ? `{"success":true,"result":${JSON.stringify(result)},"errorCode":null}`
      : JSON.stringify({ success: false, result, errorCode, errorMessage: errorMessage ?? undefined }),
  );
}

export const parseOutcome = (line: ByteString): RowOutcome => JSON.parse(fromByteString(line)) as RowOutcome;

export function endedRow(service: string, { position, hits }: BatchTarget, outcome: Outcome): EndedRow {
  return {
    position,
    hits,
    errorCode: outcome.errorCode,
    cachedAt: outcome.cachedAt,
    facts: factsOf(service, outcome.result),
    line: outcomeJson(outcome),
  };
}

/** Cuts a list into blocks. `inputs` has what was typed by clean target, or null where the two are the same. */
export function* targetBlocks(
  inputs: Map<string, string | null>,
  tallies: Map<string, Tally>,
): Generator<TargetBlock> {
  let block: TargetBlock = { targets: [], inputs: {}, hits: {} };
  for (const [target, input] of inputs) {
    const index = block.targets.push(target) - 1;
    const tally = tallies.get(target);
    const times = seenOf(tally);
    if (times) (block.seen ??= {})[index] = times;
    if (input !== null) block.inputs[index] = input;
    if (tally && tally.hits > 1) block.hits[index] = tally.hits;
    if (block.targets.length < BLOCK_SIZE) continue;
    yield block;
    block = { targets: [], inputs: {}, hits: {} };
  }
  if (block.targets.length > 0) yield block;
}

/** A time as rows give it, such as `2026-03-03T09:00:01Z`. */
export const rowTime = (seconds: number): string =>
  new Date(1000 * Math.floor(seconds)).toISOString().replace('.000', '');

const seenJson = (seen: Seen | undefined): string =>
  seen
    ? `"firstSeen":"${rowTime(seen[0])}","lastSeen":"${rowTime(seen[1])}"`
    : '"firstSeen":null,"lastSeen":null';

/** The JSON of a `ResultRow`. A clean target is always ASCII. */
export function rowJson({ targets, inputs, hits, seen, outputs }: ResultBlock, index: number): ByteString {
  const target = JSON.stringify(targets[index]);
  const input = inputs[index] === undefined ? target : toByteString(JSON.stringify(inputs[index]));
  let results = '';
  for (const { service, lines } of outputs) {
    const line = lines[index];
    if (line !== undefined) results += `${results && ','}"${service}":${line}`;
  }
  return `{"input":${input},"target":${target},"hits":${hits[index] ?? 1},${seenJson(seen?.[index])},"results":{${results}}}`;
}

export const parseRow = (json: ByteString): ResultRow => JSON.parse(fromByteString(json)) as ResultRow;

/** A row that reads from its block only what it is asked for. It keeps the whole block in memory. */
export class BlockRow implements ResultRow {
  #results: ResultRow['results'] | undefined;

  constructor(
    private readonly block: ResultBlock,
    private readonly index: number,
  ) {}

  get position(): number {
    return this.block.from + this.index;
  }

  get json(): ByteString {
    return rowJson(this.block, this.index);
  }

  get target(): string {
    return this.block.targets[this.index] ?? '';
  }

  get input(): string {
    return this.block.inputs[this.index] ?? this.target;
  }

  get hits(): number {
    return this.block.hits[this.index] ?? 1;
  }

  get seen(): Seen | undefined {
    return this.block.seen?.[this.index];
  }

  get firstSeen(): string | null {
    return this.seen ? rowTime(this.seen[0]) : null;
  }

  get lastSeen(): string | null {
    return this.seen ? rowTime(this.seen[1]) : null;
  }

  get results(): ResultRow['results'] {
    if (this.#results) return this.#results;
    const results: ResultRow['results'] = {};
    for (const { service, lines } of this.block.outputs) {
      const line = lines[this.index];
      if (line !== undefined) results[service] = parseOutcome(line);
    }
    return (this.#results = results);
  }
}
