/** A template that cannot be rendered. The message quotes the definition, and never an input, a result or a secret. */
export class TemplateError extends Error {
  override readonly name = 'TemplateError';
}

/** What is wrong with one string of a definition, and at which offset. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly at?: number,
  ) {
    super(message);
  }
}

/** The keys and indexes that lead to a field. */
export type Path = (string | number)[];

/** Runs `work`, and gives any fault in it the name of its field. */
export function inField<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const name = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key.slice(0, 80)}`)).join('');
    throw new TemplateError(`In ${name.slice(1)}, ${error.message}`);
  }
}
