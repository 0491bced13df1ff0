import type { Batch } from '../../client/index.js';
import { printable } from '../terminal.js';

const BAR_WIDTH = 24;
const count = (number: number): string => number.toLocaleString('en');

function lineOf({ total, done, failed, completionPercentage, services }: Batch): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const [wait] = services.flatMap(({ waiting }) => waiting.filter(({ host }) => host));
  const notes = [
    failed > 0 && `${count(failed)} failed`,
    wait &&
      `${count(wait.rows)} wait for ${printable(wait.host ?? '')} until ${new Date(wait.until).toLocaleTimeString()}`,
  ];
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${completionPercentage}%`;
  return [`${bar} ${count(done)} of ${count(total)}`, ...notes.filter(Boolean)].join(', ');
}

/** Redraws the bar on stderr, if that is a terminal. */
export function showProgress(batch: Batch): void {
  if (!process.stderr.isTTY) return;
  const line = lineOf(batch).slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`\r${line}\x1b[K${batch.completedAt ? '\n' : ''}`);
}
