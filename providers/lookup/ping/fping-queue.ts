import { setTimeout as sleep } from 'node:timers/promises';
import { abortable } from '../../signals.js';
import type { Verdict } from './fping-report.js';
import type { Fping } from './fping.js';
import type { PacketBudget } from './packet-budget.js';

const GATHER_MS = 20;
/** After a group that was not full. Each process reads the replies to all the others, so few is better. */
const PAUSE_MS = 150;

interface Row {
  address: string;
  resolve: (verdict: Promise<Verdict>) => void;
  group?: Group;
}

/** The rows that still want the result of one process. */
interface Group {
  rows: Set<Row>;
  stop: AbortController;
}

/** Gathers the addresses that arrive together, and pings each group from one fping process. */
export class FpingQueue {
  private readonly waiting = new Set<Row>();
  private readonly running = new Set<Group>();
  private readonly closed = new AbortController();
  private dispatching = false;

  constructor(
    private readonly fping: Fping,
    private readonly budget: PacketBudget,
  ) {}

  async ping(address: string, signal: AbortSignal): Promise<Verdict> {
    signal.throwIfAborted();
    const row: Row = { address, resolve: () => undefined };
    const verdict = new Promise<Verdict>((resolve) => (row.resolve = resolve));
    this.waiting.add(row);
    if (!this.dispatching) void this.dispatch();
    try {
      return await abortable(verdict, signal);
    } finally {
      this.waiting.delete(row);
      row.group?.rows.delete(row);
      if (row.group?.rows.size === 0) row.group.stop.abort();
    }
  }

  /** Kills every process, and rejects every row. */
  close(): void {
    this.closed.abort(new Error('The Ping provider is closed'));
    for (const { stop } of this.running) stop.abort(this.closed.signal.reason);
  }

  private async dispatch(): Promise<void> {
    const { signal } = this.closed;
    const { maxTargets } = this.fping;
    this.dispatching = true;
    try {
      while (this.waiting.size > 0) {
        if (this.waiting.size < maxTargets) await sleep(GATHER_MS, undefined, { signal });
        const wanted = Math.max(1, Math.min(this.waiting.size, maxTargets));
        const { permits } = await this.budget.take({ signal, bulk: true }, 1, wanted);
        signal.throwIfAborted();
        const rows = [...this.waiting].slice(0, permits);
        // Apart, so that having no route for one family casts no doubt on the other's losses.
        this.start(rows.filter(({ address }) => address.includes(':')));
        this.start(rows.filter(({ address }) => !address.includes(':')));
        if (permits < maxTargets) await sleep(PAUSE_MS, undefined, { signal });
      }
    } catch {
      // Only closing interrupts the waits.
      for (const row of this.waiting) row.resolve(Promise.reject(signal.reason as Error));
      this.waiting.clear();
    } finally {
      this.dispatching = false;
    }
  }

  private start(rows: Row[]): void {
    if (rows.length === 0) return;
    const group = { rows: new Set(rows), stop: new AbortController() };
    this.running.add(group);
    const report = this.fping
      .ping(new Set(rows.map(({ address }) => address)), group.stop.signal)
      .finally(() => this.running.delete(group));
    for (const row of rows) {
      this.waiting.delete(row);
      row.group = group;
      row.resolve(report.then((verdictOf) => verdictOf(row.address)));
    }
  }
}
