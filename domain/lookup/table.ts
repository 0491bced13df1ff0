import { quote, Refusal } from '../errors.js';
import { fieldType, type FieldType } from './field-types.js';
import type { LookupService } from './services.js';

export type ServiceFields = Pick<LookupService, 'name' | 'fields' | 'otherFields'>;

/** One target with its results by service name, as exports give it. */
export interface ResultRow {
  input: string;
  target: string;
  /** How often the target occurred in its list. */
  hits: number;
  /** The earliest and the latest time on the target's lines, in whole seconds of UTC. Null if none had a time. */
  firstSeen: string | null;
  lastSeen: string | null;
  results: Partial<Record<string, RowOutcome>>;
}

export interface RowOutcome {
  success: boolean;
  result: Record<string, unknown> | null;
  errorCode: string | null;
  errorMessage?: string | undefined;
}

/** A value of a result row under its name, such as `target` or `GeoIP.country`. */
export interface Column {
  name: string;
  type: FieldType;
  /** The services whose results it reads. */
  services: readonly string[];
  read: (row: ResultRow) => unknown;
}

const ownColumn = (name: Exclude<keyof ResultRow, 'results'>): Column => ({
  name,
  type: fieldType(name),
  services: [],
  read: (row) => row[name],
});

const TARGET_COLUMNS = (['input', 'target'] as const).map(ownColumn);
const HIT_COLUMNS = (['hits', 'firstSeen', 'lastSeen'] as const).map(ownColumn);

const outcomeColumn = (service: string, field: Exclude<keyof RowOutcome, 'result'>): Column => ({
  name: `${service}.${field}`,
  type: fieldType(field, service),
  services: [service],
  read: ({ results }) => results[service]?.[field],
});

const resultColumn = (service: string, field: string): Column => ({
  name: `${service}.${field}`,
  type: fieldType(field, service),
  services: [service],
  read: ({ results }) => results[service]?.result?.[field],
});

/** The columns that each service has in a CSV export. */
export function serviceColumns(services: readonly ServiceFields[], withReuse = false): Column[] {
  return services.flatMap(({ name, fields }) => [
    outcomeColumn(name, 'success'),
    outcomeColumn(name, 'errorCode'),
    ...[...fields, ...(withReuse && name === 'RDAP' ? ['reusedFrom'] : [])].map((field) =>
      resultColumn(name, field),
    ),
  ]);
}

export const defaultColumns = (services: readonly ServiceFields[], withReuse = false): Column[] => [
  ...TARGET_COLUMNS,
  ...serviceColumns(services, withReuse),
  ...HIT_COLUMNS,
];

/** Finds a column by its name in any case, or refuses it with the names that there are. */
export function findColumn(wanted: string, services: readonly ServiceFields[]): Column {
  const name = wanted.trim().toLowerCase();
  const service = services.find((each) => name.startsWith(`${each.name.toLowerCase()}.`));
  const columns = service
    ? [
        ...serviceColumns([service]),
        ...(service.otherFields ?? []).map((field) => resultColumn(service.name, field)),
        outcomeColumn(service.name, 'errorMessage'),
      ]
    : [...TARGET_COLUMNS, ...HIT_COLUMNS];
  const found = columns.find((column) => column.name.toLowerCase() === name);
  if (found) return found;
  const known = columns.map((column) => column.name).join(', ');
  const others = service
    ? ''
    : `, and those of the services that were asked for, such as ${services.map((each) => `${each.name}.${each.fields[0] ?? 'success'}`).join(', ')}`;
  throw new Refusal(
    'invalid',
    'unknown_column',
    `The results have no field ${quote(wanted)}. There are ${known}${others}.`,
  );
}

/** A column to filter, sort or group by. `errorCode` stands for that of any service. */
export function findField(wanted: string, services: readonly ServiceFields[]): Column {
  if (wanted.trim().toLowerCase() !== 'errorcode') return findColumn(wanted, services);
  return {
    name: 'errorCode',
    type: 'errorCode',
    services: services.map(({ name }) => name),
    read: ({ results }) => Object.values(results).map((outcome) => outcome?.errorCode),
  };
}

const isPresent = (value: unknown): boolean => value != null && value !== '';

/** The items of a column that holds a list, or else its one value, or none if it is empty. */
export function valuesOf({ read }: Column, row: ResultRow): unknown[] {
  const value = read(row);
  if (Array.isArray(value)) return value.filter(isPresent);
  return isPresent(value) ? [value] : [];
}

/** A row with only these columns, as one flat object. */
export const flatRow = (row: ResultRow, columns: Column[]): Record<string, unknown> =>
  Object.fromEntries(columns.map(({ name, read }) => [name, read(row) ?? null]));
