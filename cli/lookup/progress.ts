import type { Batch } from '../../client/index.js';
import { percentOf } from '../../domain/batch/batch.js';
import { MINUTE, roughDuration, SECOND } from '../../domain/time.js';
import { count } from '../../domain/words.js';
import { printable } from '../terminal.js';

const BAR_WIDTH = 24;
/** Without a terminal, a batch with more than this left says so, and says it again this often. */
const LONG_MS = 10 * MINUTE;

const REDRAW_MS = 250;
/** Without a terminal, a long reading says how far it is this often. */
const READING_MS = 30 * SECOND;

function barOf(done: number, total: number): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  return `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${percentOf(done, total)}%`;
}

const redrawn = (line: string): string => `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`;

function lineOf({ total, done, failed, secondsLeft, services }: Batch): string {
  const [wait] = services.flatMap(({ waiting }) => waiting.filter(({ host }) => host));
  const notes = [
    secondsLeft && `about ${roughDuration(secondsLeft * SECOND)} left`,
    failed > 0 && `${count(failed)} failed`,
    wait &&
      `${count(wait.rows)} wait for ${printable(wait.host ?? '')} until ${new Date(wait.until).toLocaleTimeString()}`,
  ];
  return [`${barOf(done, total)} ${count(done)} of ${count(total)}`, ...notes.filter(Boolean)].join(', ');
}

/** Gives a function that redraws the bar on stderr. Where that is no terminal, only a long batch gets a line now and then. */
export function createProgress(): (batch: Batch) => void {
  let quietUntil = 0;
  return (batch) => {
    if (process.stderr.isTTY) {
      process.stderr.write(`${redrawn(lineOf(batch))}${batch.completedAt ? '\n' : ''}`);
    } else if ((batch.secondsLeft ?? 0) * SECOND > LONG_MS && Date.now() > quietUntil) {
      quietUntil = Date.now() + LONG_MS;
      console.error(lineOf(batch));
    }
  };
}

/** Shows on stderr how far a file has been read, until the returned function is called. A pipe has no `size`. */
export function showReading(name: string, size: number | undefined, position: () => number): () => void {
  const { isTTY } = process.stderr;
  let isDrawn = false;
  const timer = setInterval(
    () => {
      const line = `${size ? `${barOf(position(), size)} ` : ''}${count(Math.round(position() / 1e6))} MB read of ${printable(name)}`;
      if (position() > 0) process.stderr.write(isTTY ? redrawn(line) : `${line}\n`);
      isDrawn = isTTY && position() > 0;
    },
    isTTY ? REDRAW_MS : READING_MS,
  );
  return () => {
    clearInterval(timer);
    if (isDrawn) process.stderr.write(redrawn(''));
  };
}
