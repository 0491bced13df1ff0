import type { GatherRequest, GatherView, Part, PartOutcome } from '../api/gather/schemas.js';
import type { List } from '../api/http/schemas.js';
import { keepingLease } from './lease.js';
import {
  path,
  sleep,
  waiting,
  type PageQuery,
  type RequestOptions,
  type Transport,
  type WaitOptions,
} from './transport.js';

/** Runs once all parts are in. If it throws, or its process dies, a later call runs it again. */
export type OnComplete<Context = unknown> = (context: Context, gather: GatherView) => unknown;

export interface Scope {
  generation: number;
  /** Records the parts, and then runs `send`, so that no worker can answer for a part that is not yet known. */
  add(parts: string | string[], send?: () => unknown): Promise<void>;
}

const PARTS_PER_CALL = 1000;
const ASK_AGAIN_MS = 1000;

/** At least one, since even a call without parts can be handed the completion. */
function chunksOf<Item>(items: Item[]): Item[][] {
  const length = Math.max(1, Math.ceil(items.length / PARTS_PER_CALL));
  return Array.from({ length }, (_, index) =>
    items.slice(index * PARTS_PER_CALL, (index + 1) * PARTS_PER_CALL),
  );
}

export class Gathers {
  constructor(private readonly transport: Transport) {}

  open(id: string, request: GatherRequest = {}, options?: RequestOptions): Promise<GatherView> {
    return this.transport.json('PUT', path`/gathers/${id}`, { ...options, body: request, keyed: true });
  }

  get(id: string, options?: WaitOptions): Promise<GatherView> {
    return this.transport.json('GET', path`/gathers/${id}`, waiting(options));
  }

  list(query?: PageQuery, options?: RequestOptions): Promise<List<GatherView>> {
    return this.transport.json('GET', '/gathers', { ...options, query });
  }

  parts(
    id: string,
    query?: PageQuery & { state?: Part['state'] },
    options?: RequestOptions,
  ): Promise<List<Part>> {
    return this.transport.json('GET', path`/gathers/${id}/parts`, { ...options, query });
  }

  abort(id: string, generation?: number): Promise<GatherView> {
    return this.transport.json('DELETE', path`/gathers/${id}`, { query: { generation } });
  }

  redrive(id: string): Promise<GatherView> {
    return this.#post(id, 'redrive', {});
  }

  /** Opens a gather and lets `scatter` add its parts. Closes it if that resolves, and aborts it if that throws. */
  async scope<Context = unknown>(
    id: string,
    { onComplete, ...request }: GatherRequest & { context?: Context; onComplete?: OnComplete<Context> },
    scatter: (scope: Scope) => unknown,
  ): Promise<GatherView> {
    const { generation, status } = await this.open(id, request);
    const adding: Promise<void>[] = [];
    const add = async (parts: string | string[], send?: () => unknown): Promise<void> => {
      for (const some of chunksOf([parts].flat())) await this.#post(id, 'parts', { parts: some, generation });
      await send?.();
    };
    const scope: Scope = {
      generation,
      add(parts, send) {
        // A caller that does not await it still gets its failure, below.
        const added = add(parts, send);
        added.catch(() => null);
        adding.push(added);
        return added;
      },
    };
    try {
      // A producer that restarts after its close has nothing left to send.
      if (status === 'Open') await scatter(scope);
      for (const added of adding) await added;
    } catch (error) {
      await this.abort(id, generation).catch(() => null);
      throw error;
    }
    return this.#complete(await this.#post(id, 'close', { generation }), onComplete);
  }

  /** Does the work first and marks it second. If `process` throws, nothing is marked, so the work can be tried again. */
  async gather<Context = unknown>(
    id: string,
    parts: string | string[],
    process: (partId: string) => unknown,
    onComplete?: OnComplete<Context>,
    { generation }: { generation?: number } = {},
  ): Promise<GatherView> {
    const outcomes: PartOutcome[] = [];
    for (const part of [parts].flat()) outcomes.push({ id: part, result: await process(part) });
    return this.settle(id, outcomes, onComplete, { generation });
  }

  /** Marks parts with their results or errors. */
  async settle<Context = unknown>(
    id: string,
    outcomes: PartOutcome[],
    onComplete?: OnComplete<Context>,
    { generation }: { generation?: number | undefined } = {},
  ): Promise<GatherView> {
    const answers: GatherView[] = [];
    for (const parts of chunksOf(outcomes))
      answers.push(await this.#post(id, 'gather', { parts, generation }));
    const last = answers.reduce((before, answer) => ({
      ...answer,
      completion: answer.completion ?? before.completion,
      unknown: [...(before.unknown ?? []), ...(answer.unknown ?? [])],
    }));
    return (generation ?? last.generation) === last.generation ? this.#complete(last, onComplete) : last;
  }

  /** Keeps asking until the completion is done: by this caller, or by one that holds the lease now. */
  async #complete<Context>(
    first: GatherView,
    onComplete: OnComplete<Context> | undefined,
  ): Promise<GatherView> {
    const { id, generation, unknown } = first;
    let answer = first;
    while (onComplete && answer.completionPending && !answer.completion) {
      await sleep(ASK_AGAIN_MS);
      answer = await this.#post(id, 'gather', { parts: [], generation });
      if (answer.generation !== generation) break;
    }
    if (!answer.completion) return { ...answer, unknown };

    const { token, leaseMs } = answer.completion;
    const use = (action: string): Promise<GatherView> => this.#post(id, `completion/${action}`, { token });
    if (!onComplete) return { ...(await use('release')), unknown };
    const completed = answer;
    try {
      await keepingLease(
        leaseMs,
        () => use('extend'),
        () => onComplete(completed.context as Context, completed),
      );
    } catch (error) {
      await use('release').catch(() => null);
      throw error;
    }
    return { ...(await use('done')), unknown };
  }

  #post(id: string, action: string, body: object): Promise<GatherView> {
    return this.transport.json('POST', `${path`/gathers/${id}`}/${action}`, { body });
  }
}
