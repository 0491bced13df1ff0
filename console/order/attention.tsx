import type { VNode } from 'preact';
import type { Order } from '../../client/index.js';
import { api } from '../api.js';
import { useIsAdmin } from '../caller.js';
import { Card, textOf, Time } from '../parts/basics.js';
import { Confirm } from '../parts/confirm.js';
import type { DialogProps, OrderDialog } from './dialogs.js';
import { withCurrency } from './money.js';

type Flag = NonNullable<Order['attention']>;
type Decision = Flag['actions'][number];

const BUTTONS: Record<Decision, string> = {
  retry: 'Retry now',
  resolve: 'Mark as done',
  shipped: 'The parcel has left',
};

/** What `resolve` means for the steps that hold up no refund. */
const RESOLVING: Partial<Record<string, string>> = {
  'cancel shipment': 'You confirm that the parcel will not leave. Its units go back on sale.',
  'release stock': 'The reserved units are released.',
  restock: 'No units are added: correct the stock on the product’s page.',
  'change address': 'You confirm that the warehouse has the new address.',
  dispute: 'You confirm that the dispute has been dealt with at Stripe. No money moves.',
  'refunded before shipping': 'The order can then ship, although all of its payment has been refunded.',
  'duplicate refund': 'You confirm that it has been settled with the customer. No money moves.',
  'outside refund': 'No money moves. If the customer is still owed the amount, use Refund first.',
};

function consequence(order: Order, flag: Flag, action: Decision): { says: string; label: string } {
  const amount = flag.amount && withCurrency(flag.amount, order);
  const label = BUTTONS[action];
  if (action === 'shipped')
    return amount
      ? {
          says: `The order becomes Shipped, and its ${amount} is not refunded.`,
          label: `Ship and keep ${amount}`,
        }
      : { says: 'The order becomes Shipped, and is not cancelled.', label: 'Mark as shipped' };

  const retry = action === 'retry';
  if (amount && flag.step === 'cancel shipment') {
    const first = retry
      ? 'The warehouse is asked again. If it cancels the shipment,'
      : 'You confirm that the parcel will not leave. Its units go back on sale, and';
    return {
      says: `${first} ${amount} goes back to the customer's card.`,
      label: `${retry ? 'Retry' : 'Confirm'} and refund ${amount}`,
    };
  }
  if (amount)
    return retry
      ? {
          says: `The refund of ${amount} is tried again. Do not retry it if you have paid it by hand.`,
          label: `Retry the refund of ${amount}`,
        }
      : {
          says: `You confirm that you have paid ${amount} back yourself. Sagather records it, and pays nothing.`,
          label: `Record ${amount} as refunded`,
        };

  const total = withCurrency(order.total, order);
  if (flag.step === 'return payment')
    return {
      says: retry
        ? `The payment provider is asked again to give back whatever it holds of the ${total}.`
        : `You confirm that the payment provider holds none of the customer's ${total}. Sagather stops trying to give it back.`,
      label,
    };
  return {
    says: retry
      ? 'The step is tried again at once.'
      : (RESOLVING[flag.step] ?? 'Sagather stops trying the step.'),
    label,
  };
}

function Decide({ order, flag, action, ...dialog }: DialogProps & { flag: Flag; action: Decision }): VNode {
  const { says, label } = consequence(order, flag, action);
  const standing = order.attention?.step === flag.step && order.attention.since === flag.since;
  const byHand = action === 'resolve';
  return (
    <Confirm
      {...dialog}
      title={`${BUTTONS[action]}: ${flag.step}`}
      label={label}
      // The API acts on the flag that is up, which must be the one that was asked about.
      ready={standing}
      scope={`attention/${order.orderId}/${flag.since}`}
      send={(fields, options) =>
        api.orders.attend(
          order.orderId,
          { action, step: action === 'shipped' ? undefined : flag.step, note: textOf(fields, 'note') },
          options,
        )
      }
    >
      <p role="status">
        {standing ? says : 'This step has moved on. Go back to see where the order stands.'}
      </p>
      <label>
        {byHand ? 'What did you do by hand?' : 'Note (optional)'}
        <input name="note" required={byHand} maxLength={500} />
      </label>
    </Confirm>
  );
}

interface Props {
  order: Order;
  ask: (dialog: OrderDialog) => void;
}

function Flagged({ flag, ask }: Pick<Props, 'ask'> & { flag: Flag }): VNode {
  return (
    <Card title="Needs attention">
      <p class="problem">
        {flag.actions.includes('retry')
          ? `The step “${flag.step}” has been stuck since `
          : `Flagged as “${flag.step}” on `}
        <Time at={flag.since} />: {flag.error}
      </p>
      <div aria-live="polite">{flag.retrying && <p class="quiet">It is being tried again now.</p>}</div>
      {useIsAdmin() ? (
        <div class="buttons">
          {flag.actions.map((action) => (
            <button
              key={action}
              onClick={() => ask((props) => <Decide {...props} flag={flag} action={action} />)}
            >
              {BUTTONS[action]}
            </button>
          ))}
        </div>
      ) : (
        <p class="quiet">An admin decides what happens next.</p>
      )}
    </Card>
  );
}

export function Attention({ order: { attention, failing }, ask }: Props): VNode {
  return (
    <>
      {attention && <Flagged flag={attention} ask={ask} />}
      {failing.length > 0 && (
        <Card title="Still trying">
          {failing.map(({ step, error, since }) => (
            <p class="problem">
              The step “{step}” has been failing since <Time at={since} />: {error}
            </p>
          ))}
        </Card>
      )}
    </>
  );
}
