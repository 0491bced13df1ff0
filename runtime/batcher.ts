const MAX_TOGETHER = 250;

interface Waiter<In, Out> {
  item: In;
  resolve: (value: Out) => void;
  reject: (error: unknown) => void;
}

/**
 * Turns a function of many items into one of a single item. A lone call goes at once, and those of the same
 * `line` that arrive meanwhile go together. `work` gives the results in the order of the items.
 */
export function together<In, Out>(
  work: (items: In[], line: string) => Promise<Out[]>,
): (item: In, line?: string) => Promise<Out> {
  const lines = new Map<string, Waiter<In, Out>[]>();

  async function serve(line: string, waiting: Waiter<In, Out>[]): Promise<void> {
    while (waiting.length > 0) {
      const group = waiting.splice(0, MAX_TOGETHER);
      try {
        const results = await work(
          group.map(({ item }) => item),
          line,
        );
        for (const [index, { resolve }] of group.entries()) resolve(results[index] as Out);
      } catch (error) {
        // A server that is away has kept those behind waiting just as long, and would only make them wait again.
        for (const { reject } of [...group, ...waiting.splice(0)]) reject(error);
      }
    }
    lines.delete(line);
  }

  return (item, line = '') =>
    new Promise((resolve, reject) => {
      const busy = lines.get(line);
      const waiting = busy ?? [];
      waiting.push({ item, resolve, reject });
      if (busy) return;
      lines.set(line, waiting);
      void serve(line, waiting);
    });
}
