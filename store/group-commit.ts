interface GroupOptions<Item> {
  maxItems?: number;
  /** Bounds a group of several items. One that is larger goes alone. */
  bytes?: { max: number; of: (item: Item) => number };
  /** How many groups of one key may be under way. */
  inFlight?: number;
  /** Is awaited before each group is formed, so that more items can gather. */
  gather?: () => Promise<unknown>;
}

interface Queue<Item, Result> {
  waiting: { item: Item; resolve: (result: Result) => void; reject: (error: unknown) => void }[];
  drains: number;
}

/**
 * Turns a function of many items into one of a single item. A lone call runs at once, and calls with the same
 * `key` that arrive meanwhile run as one group. `commit` gives the results, if any, in the order of the items.
 */
export function createGroupCommit<Item, Result = void>(
  commit: (items: Item[], key: string) => Promise<Result[]> | Promise<void>,
  { maxItems = 250, bytes, inFlight = 1, gather }: GroupOptions<Item> = {},
): (item: Item, key?: string) => Promise<Result> {
  const queues = new Map<string, Queue<Item, Result>>();

  function sizeOfNextGroup({ waiting }: Queue<Item, Result>): number {
    let total = 0;
    const tooMany = bytes ? waiting.findIndex(({ item }) => (total += bytes.of(item)) > bytes.max) : -1;
    return tooMany < 0 ? maxItems : Math.min(maxItems, Math.max(1, tooMany));
  }

  async function drain(key: string, queue: Queue<Item, Result>): Promise<void> {
    queue.drains++;
    while (queue.waiting.length > 0) {
      if (gather) await gather();
      const group = queue.waiting.splice(0, sizeOfNextGroup(queue));
      try {
        const items = group.map(({ item }) => item);
        const results = await commit(items, key);
        for (const [index, { resolve }] of group.entries()) resolve(results?.[index] as Result);
      } catch (error) {
        // A server that is away has kept those behind waiting just as long, and would only make them wait again.
        for (const { reject } of [...group, ...queue.waiting.splice(0)]) reject(error);
      }
    }
    if (--queue.drains === 0) queues.delete(key);
  }

  return (item, key = '') =>
    new Promise((resolve, reject) => {
      const queue = queues.get(key) ?? { waiting: [], drains: 0 };
      queues.set(key, queue);
      queue.waiting.push({ item, resolve, reject });
      if (queue.drains < inFlight) void drain(key, queue);
    });
}
