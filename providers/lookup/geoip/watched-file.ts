import { stat } from 'node:fs/promises';
import { codeOf } from '../../../domain/errors.js';

const MISSING = 'missing';

/** Differs whenever the file, or the file that a link leads to, was written, replaced or removed. */
async function stampOf(path: string): Promise<string> {
  try {
    const { ino, size, mtimeMs, ctimeMs } = await stat(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch (error) {
    return codeOf(error) === 'ENOENT' ? MISSING : String(codeOf(error));
  }
}

/** The last good content of a file that others may replace. */
export class WatchedFile<Content> {
  content: Content | undefined;
  /** Why the file that is there now is not in use. */
  fault: unknown;
  #seen = '';
  #tried = '';

  /** An `optional` file may be removed, and then has no content. */
  constructor(
    readonly path: string,
    private readonly read: (path: string) => Promise<Content>,
    private readonly optional = false,
  ) {}

  async open(): Promise<this> {
    await this.#take((this.#seen = await stampOf(this.path)));
    return this;
  }

  /**
   * Reads a changed file once two calls in a row find it the same, so that a writer can finish. Tells whether
   * it did.
   */
  async refresh(): Promise<boolean> {
    const before = this.#seen;
    this.#seen = await stampOf(this.path);
    return this.#seen === before && before !== this.#tried && this.#take(before);
  }

  async #take(stamp: string): Promise<boolean> {
    try {
      const content = this.optional && stamp === MISSING ? undefined : await this.read(this.path);
      // What was read during a write may be a mix of two files.
      if (this.content && (await stampOf(this.path)) !== stamp) return false;
      this.content = content;
      this.fault = undefined;
    } catch (error) {
      this.fault = error;
    }
    this.#tried = stamp;
    return true;
  }
}
