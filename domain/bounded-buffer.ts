/** Collects the chunks of a body that may be at most `maxBytes` long. */
export class BoundedBuffer {
  readonly #chunks: Buffer[] = [];
  #size = 0;

  constructor(private readonly maxBytes: number) {}

  /** Returns false, and lets go of all that it holds, once the body is too long. */
  add(chunk: Buffer): boolean {
    this.#size += chunk.length;
    if (this.#size <= this.maxBytes) this.#chunks.push(chunk);
    else this.#chunks.length = 0;
    return this.#size <= this.maxBytes;
  }

  /** Gives the body, and lets go of its chunks. */
  take(): Buffer {
    return Buffer.concat(this.#chunks.splice(0));
  }
}
