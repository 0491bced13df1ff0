import type { FieldReader } from './layout.js';

const MAX_PATHS_KEPT = 1000;
const STARTS_AS_JSON = /^\s*[[{]/;

/** One way to begin a path. `id.orig_h` is either one key, or the key `id` and the rest `orig_h`. */
interface PathStart {
  key: string;
  lowerKey: string;
  rest: string | undefined;
}

/** Every record is asked for the same few paths, so each path is cut only once. */
const stepsByPath = new Map<string, PathStart[]>();

function stepsOf(path: string): PathStart[] {
  let steps = stepsByPath.get(path);
  if (steps) return steps;
  steps = [{ key: path, lowerKey: path.toLowerCase(), rest: undefined }];
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const key = path.slice(0, dot);
    steps.push({ key, lowerKey: key.toLowerCase(), rest: path.slice(dot + 1) });
  }
  if (stepsByPath.size >= MAX_PATHS_KEPT) stepsByPath.clear();
  stepsByPath.set(path, steps);
  return steps;
}

function scalarText(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim() || undefined;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}

function textOf(value: unknown): string | undefined {
  if (!Array.isArray(value)) return scalarText(value);
  return value.flatMap((item) => scalarText(item) ?? []).join(', ') || undefined;
}

function parseCell(text: string): unknown {
  try {
    return STARTS_AS_JSON.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** An object, an array or the JSON inside a string. It works out what it needs on the first request, and keeps it. */
class Branch {
  readonly #members: Record<string, unknown>;
  #byLowerKey: Map<string, string> | undefined;
  #branches: Map<string, Branch> | undefined;

  constructor(value: unknown) {
    const parsed = typeof value === 'string' ? parseCell(value) : value;
    // An array's `length` is an own property, but no field.
    const members = Array.isArray(parsed) ? Object.fromEntries(parsed.entries()) : parsed;
    this.#members = typeof members === 'object' && members ? (members as Record<string, unknown>) : {};
  }

  read(path: string): string | undefined {
    for (const step of stepsOf(path)) {
      const key = this.#keyFor(step);
      if (key === undefined) continue;
      const text = step.rest === undefined ? textOf(this.#members[key]) : this.#branch(key).read(step.rest);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  #keyFor({ key, lowerKey }: PathStart): string | undefined {
    if (Object.hasOwn(this.#members, key)) return key;
    if (!this.#byLowerKey) {
      this.#byLowerKey = new Map();
      for (const own of Object.keys(this.#members).reverse()) this.#byLowerKey.set(own.toLowerCase(), own);
    }
    return this.#byLowerKey.get(lowerKey);
  }

  #branch(key: string): Branch {
    this.#branches ??= new Map();
    let branch = this.#branches.get(key);
    if (!branch) this.#branches.set(key, (branch = new Branch(this.#members[key])));
    return branch;
  }
}

/** Reads a record's fields by path. A path may lead through JSON inside a string, as in `AuditData.ClientIP`. */
export function fieldReader(record: unknown): FieldReader {
  const root = new Branch(record);
  return (path) => root.read(path);
}
