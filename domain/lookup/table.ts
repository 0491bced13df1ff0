import { csvLine } from '../file/csv.js';
import type { LookupService } from './services.js';

/** One target with its results by service name, as exports give it. */
export interface ResultRow {
  input: string;
  target: string;
  /** How often the target occurred in its list. */
  hits: number;
  results: Partial<Record<string, RowOutcome>>;
}

export interface RowOutcome {
  success: boolean;
  result: Record<string, unknown> | null;
  errorCode: string | null;
  errorMessage?: string | undefined;
}

/** The flat form of result rows: `input`, `target`, then each service's columns, such as `GeoIP.country`. */
export function resultTable(
  asked: readonly LookupService[],
  withReuse = false,
): {
  header: string;
  line: (row: ResultRow) => string;
} {
  const services = asked.map(({ name, fields }) => ({
    name,
    fields: withReuse && name === 'RDAP' ? [...fields, 'reusedFrom'] : fields,
  }));
  const names = services.flatMap(({ name, fields }) =>
    ['success', 'errorCode', ...fields].map((field) => `${name}.${field}`),
  );
  return {
    header: csvLine(['input', 'target', ...names]),
    line: ({ input, target, results }) =>
      csvLine([
        input,
        target,
        ...services.flatMap(({ name, fields }) => {
          const { success, errorCode, result } = results[name] ?? {};
          return [success, errorCode, ...fields.map((field) => result?.[field])];
        }),
      ]),
  };
}
