import { BAD_USAGE } from '../../domain/errors.js';
import { counted } from '../../domain/words.js';
import { paint, print, printable } from '../terminal.js';
import { describeEvent, runIdOf, workflowTypeOf, type Run } from './history.js';
import type { Difference } from './replayer.js';

/** Prints each outcome as it comes, and keeps only counts. */
export class Report {
  private passed = 0;
  private failed = 0;
  private unread = 0;
  private readonly skipped = new Map<string, number>();

  async replayed(run: Run, difference: Difference | undefined, file?: string): Promise<void> {
    const facts = [workflowTypeOf(run.events), `run ${runIdOf(run.events)}`, ...(file ? [file] : [])];
    const name = printable(`${run.workflowId} (${facts.join(', ')})`);
    if (difference) {
      this.failed++;
      const where = printable(`${describeEvent(difference.event)}: ${difference.reason}`);
      await print(`${paint('red', 'FAIL')} ${name}\n     at ${where}\n`);
    } else {
      this.passed++;
      await print(`${paint('green', 'ok')}   ${name}\n`);
    }
  }

  couldNotRead(message: string): void {
    this.unread++;
    console.error(printable(message));
  }

  skip(type: string): void {
    this.skipped.set(type, (this.skipped.get(type) ?? 0) + 1);
  }

  /** Prints the totals, and gives the exit code. */
  async finish(): Promise<number> {
    for (const [type, count] of this.skipped)
      await print(`Skipped ${counted(count, 'run')} of another application's workflow ${printable(type)}.\n`);
    const unread = this.unread > 0 ? ` ${this.unread} could not be read.` : '';
    await print(
      `Replayed ${counted(this.passed + this.failed, 'run')}: ${this.passed} passed, ${this.failed} failed.${unread}\n`,
    );
    if (this.failed > 0) return 1;
    return this.unread > 0 ? BAD_USAGE : 0;
  }
}
