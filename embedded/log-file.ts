import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeFileSync } from 'node:fs';

export const MAX_LOG_BYTES = 4 * 1024 * 1024;
const TAIL_BYTES = 4096;
const TAIL_LINES = 15;

/** One run's share of a log. The child writes to `fd` itself, so it never blocks on this process or dies with it. */
export class LogFile {
  readonly fd: number;
  private start: number;

  constructor(readonly path: string) {
    this.fd = openSync(path, 'a+', 0o600);
    this.start = fstatSync(this.fd).size;
    this.trim();
  }

  /** Moves an overgrown log's end to `NAME.1`. It truncates in place, because the child holds the file open. */
  trim(): void {
    if (fstatSync(this.fd).size <= MAX_LOG_BYTES) return;
    const end = this.read(MAX_LOG_BYTES, 0);
    ftruncateSync(this.fd);
    this.start = 0;
    try {
      writeFileSync(`${this.path}.1`, end, { mode: 0o600 });
    } catch {
      // On a full disk, old log lines are the first thing to give up.
    }
  }

  /** Everything this run has written. */
  text(): string {
    return this.read(MAX_LOG_BYTES, this.start).toString();
  }

  tail(): string {
    return this.read(TAIL_BYTES, this.start).toString().trimEnd().split('\n').slice(-TAIL_LINES).join('\n');
  }

  close(): void {
    closeSync(this.fd);
  }

  private read(limit: number, notBefore: number): Buffer {
    const { size } = fstatSync(this.fd);
    const buffer = Buffer.alloc(Math.max(0, Math.min(limit, size - notBefore)));
    return buffer.subarray(0, readSync(this.fd, buffer, 0, buffer.length, size - buffer.length));
  }
}
