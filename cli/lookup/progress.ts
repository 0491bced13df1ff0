import type { Batch } from '../../client/index.js';
import { MINUTE, roughDuration, SECOND } from '../../domain/time.js';
import { count } from '../../domain/words.js';
import { printable } from '../terminal.js';

const BAR_WIDTH = 24;
/** Without a terminal, a batch with more than this left says so, and says it again this often. */
const LONG_MS = 10 * MINUTE;

function lineOf({ total, done, failed, completionPercentage, secondsLeft, services }: Batch): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const [wait] = services.flatMap(({ waiting }) => waiting.filter(({ host }) => host));
  const notes = [
    secondsLeft && `about ${roughDuration(secondsLeft * SECOND)} left`,
    failed > 0 && `${count(failed)} failed`,
    wait &&
      `${count(wait.rows)} wait for ${printable(wait.host ?? '')} until ${new Date(wait.until).toLocaleTimeString()}`,
  ];
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${completionPercentage}%`;
  return [`${bar} ${count(done)} of ${count(total)}`, ...notes.filter(Boolean)].join(', ');
}

/** Gives a function that redraws the bar on stderr. Where that is no terminal, only a long batch gets a line now and then. */
export function createProgress(): (batch: Batch) => void {
  let quietUntil = 0;
  return (batch) => {
    if (process.stderr.isTTY) {
      const line = lineOf(batch).slice(0, (process.stderr.columns || 80) - 1);
      process.stderr.write(`\r${line}\x1b[K${batch.completedAt ? '\n' : ''}`);
    } else if ((batch.secondsLeft ?? 0) * SECOND > LONG_MS && Date.now() > quietUntil) {
      quietUntil = Date.now() + LONG_MS;
      console.error(lineOf(batch));
    }
  };
}
