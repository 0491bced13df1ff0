import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { endedRow, type BatchTarget, type EndedRow } from '../../domain/batch/block.js';
import { failure, LookupError, success } from '../../domain/lookup/lookup.js';
import type { Call } from '../../providers/lookup/provider.js';
import { refusalOf, type ServiceDependencies } from '../lookup/target.js';

/** A single lookup needs some dozens of turns of the event loop, and each may wait for this many rows. */
const ROWS_PER_TURN = 100;

/** Answers and stores the rows that need no network, and returns the others. */
export type AnswerOffline = (
  inTurn: LimitFunction,
  blocks: AsyncIterable<BatchTarget[]>,
  save: (rows: EndedRow[]) => Promise<void>,
  call: Call,
) => Promise<BatchTarget[]>;

/** A plain loop for a source that is in memory. It spares each row the promises and timers of the lookup runner. */
export function createOfflineLoop({ service, provider, allow }: ServiceDependencies): AnswerOffline {
  const oneBlockAtATime = pLimit(1);

  async function answerBlock(targets: BatchTarget[], rest: BatchTarget[], call: Call): Promise<EndedRow[]> {
    const addresses = targets.map(({ address }) => address).filter((address) => address !== null);
    const answer = await provider.offline?.(addresses, call).catch((error: unknown) => {
      // The lookup runner meets the same error for each row, and knows when to try again.
      if (error instanceof LookupError) return undefined;
      throw error;
    });
    const rows: EndedRow[] = [];
    for (const target of targets) {
      if (!answer || target.address === null) {
        rest.push(target);
        continue;
      }
      const refusal = refusalOf(service, target.address, allow);
      const outcome = refusal
        ? failure(refusal.code, refusal.message, 0)
        : success(answer(target.address, target.target), 0);
      if (rows.push(endedRow(service.name, target, outcome)) % ROWS_PER_TURN === 0) await nextTurn();
    }
    return rows;
  }

  // A batch's chunks go one after another, batches take turns by the block, and a block is stored during the next.
  return async (inTurn, blocks, save, call) => {
    const rest: BatchTarget[] = [];
    let saving = Promise.resolve();
    await inTurn(async () => {
      for await (const targets of blocks) {
        call.signal.throwIfAborted();
        const rows = await oneBlockAtATime(answerBlock, targets, rest, call);
        await saving;
        saving = save(rows);
        saving.catch(() => null);
      }
    });
    await saving;
    return rest;
  };
}
