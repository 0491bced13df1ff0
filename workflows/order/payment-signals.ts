import { condition, defineSignal, setHandler } from '@temporalio/workflow';
import { PAYMENT_SIGNAL } from '../../domain/order/messages.js';

const paymentSignal = defineSignal(PAYMENT_SIGNAL);
const FIRST_POLL_MS = 2000;

/** When to check with the payment provider: on a signal, and at growing intervals in case a signal is lost. */
export class PaymentSignals {
  #requested = 0;
  #checked = 0;
  #pollMs = FIRST_POLL_MS;

  constructor() {
    setHandler(paymentSignal, () => void this.requestCheck());
  }

  /** Returns a test of whether a check that began after this call has ended. */
  requestCheck(): () => boolean {
    const requested = ++this.#requested;
    return () => this.#checked >= requested;
  }

  /** Waits for a signal or the next poll, at most `atMostMs`, and then runs `check`. */
  async nextCheck<T>(summary: string, atMostMs: number, check: () => Promise<T>): Promise<T> {
    const waitMs = Math.max(1, Math.min(this.#pollMs, atMostMs));
    if (!(await condition(() => this.#requested > this.#checked, waitMs, { summary })))
      this.#pollMs = waitMs * 2;
    const requested = this.#requested;
    const result = await check();
    this.#checked = requested;
    return result;
  }
}
