import { condition, defineSignal, setHandler } from '@temporalio/workflow';
import { PAYMENT_NOTICE } from '../../domain/order/messages.js';

const paymentNotice = defineSignal(PAYMENT_NOTICE);
const FIRST_POLL_MS = 2000;

/** When to look at the payment provider: on a notice, and at growing intervals in case a notice is lost. */
export class Notices {
  #asked = 0;
  #looked = 0;
  #pollMs = FIRST_POLL_MS;

  constructor() {
    setHandler(paymentNotice, () => void this.ask());
  }

  /** Asks for a look, and gives the test for whether one that began after now has ended. */
  ask(): () => boolean {
    const asked = ++this.#asked;
    return () => this.#looked >= asked;
  }

  /** Waits for a reason to look, at most `atMostMs`, and then looks. */
  async next<T>(atMostMs: number, look: () => Promise<T>): Promise<T> {
    const waitMs = Math.max(1, Math.min(this.#pollMs, atMostMs));
    if (!(await condition(() => this.#asked > this.#looked, waitMs))) this.#pollMs = waitMs * 2;
    const asked = this.#asked;
    const seen = await look();
    this.#looked = asked;
    return seen;
  }
}
