import type { Sagather } from '../../client/index.js';
import type { Appendable } from '../../formats/targets/append.js';
import type { Column } from '../../domain/lookup/table.js';

/** The user's own table or JSON, with a batch's results added. A row with several targets lists their values. */
export async function* appended(
  { batches }: Sagather,
  batchId: string,
  file: Appendable,
  columns: Column[],
): AsyncGenerator<string> {
  const cells = new Map<string, unknown[]>();
  for await (const row of batches.results(batchId))
    cells.set(
      row.target,
      columns.map(({ read }) => read(row)),
    );
  const names = columns.map(({ name }) => name);
  if (!file.hasHeader) console.error(`The file has no header. The new columns are ${names.join(', ')}.`);
  yield* file.write(names, (targets) =>
    names.map((_, index) => {
      const values = targets.map((target) => cells.get(target)?.[index]);
      return values.length > 1 ? values : values[0];
    }),
  );
}
