const MAX_BATCH_SIZE = 250;

interface Waiter<In, Out> {
  item: In;
  resolve: (value: Out) => void;
  reject: (error: unknown) => void;
}

/**
 * Turns a function of many items into one of a single item. A lone call runs at once, and calls with the
 * same `key` that arrive meanwhile run as one batch. `work` gives the results in the order of the items.
 */
export function createBatcher<In, Out>(
  work: (items: In[], key: string) => Promise<Out[]>,
): (item: In, key?: string) => Promise<Out> {
  const queues = new Map<string, Waiter<In, Out>[]>();

  async function drain(key: string, waiting: Waiter<In, Out>[]): Promise<void> {
    while (waiting.length > 0) {
      const group = waiting.splice(0, MAX_BATCH_SIZE);
      try {
        const results = await work(
          group.map(({ item }) => item),
          key,
        );
        for (const [index, { resolve }] of group.entries()) resolve(results[index] as Out);
      } catch (error) {
        // A server that is away has kept those behind waiting just as long, and would only make them wait again.
        for (const { reject } of [...group, ...waiting.splice(0)]) reject(error);
      }
    }
    queues.delete(key);
  }

  return (item, key = '') =>
    new Promise((resolve, reject) => {
      const busy = queues.get(key);
      const waiting = busy ?? [];
      waiting.push({ item, resolve, reject });
      if (busy) return;
      queues.set(key, waiting);
      void drain(key, waiting);
    });
}
