import { StepRefusal } from '../../../domain/compensation.js';
import type { Payment, PaymentProvider, PaymentState } from './provider.js';

/** Where the sandbox keeps its checkouts, which its payment page changes too. */
export interface SandboxCheckouts {
  ensure(payment: Payment): Promise<{ token: string; state: PaymentState }>;
  move(payment: Payment, from: PaymentState[], to: PaymentState): Promise<boolean>;
}

/** A payment provider for trying things out. No money moves. */
export function createSandboxProvider(checkouts: SandboxCheckouts): PaymentProvider {
  return {
    amountStep: () => 1,
    async openCheckout(checkout) {
      const { token } = await checkouts.ensure(checkout);
      // The payment page lies beside the page that customers return to.
      return { reference: checkout.orderId, url: new URL(token, checkout.returnUrl).href };
    },
    inspect: async (payment) => (await checkouts.ensure(payment)).state,
    async capture(payment) {
      const held = await checkouts.move(payment, ['authorized', 'captured'], 'captured');
      if (!held) throw new StepRefusal('The payment is no longer authorized.');
    },
    async close(payment) {
      // A checkout that is yet to be opened is made and closed, which fences it off.
      await checkouts.ensure(payment);
      await checkouts.move(payment, ['open', 'authorized'], 'closed');
      return { captured: (await checkouts.ensure(payment)).state === 'captured' };
    },
    refund: () => Promise.resolve('succeeded'),
  };
}
