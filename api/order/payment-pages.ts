import { moneyText } from '../../domain/money.js';
import { orderNumberOf, type Order, type PaymentState } from '../../domain/order/order.js';
import type { MediaReply } from '../http/route.js';

export const HTML = 'text/html';

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  main { max-width: 26rem; margin: 12vh auto; padding: 0 1rem }
  aside { padding: .5rem .75rem; border-radius: .4rem; background: #fde68a; color: #422006 }
  button { font: inherit; padding: .5rem 1.5rem; margin-right: .5rem }`;

const HEADERS = {
  // Browsers apply form-action to the redirect that follows a post too, which leads to the shop's own site.
  'Content-Security-Policy':
    "default-src 'none'; style-src 'unsafe-inline'; form-action 'self' http: https:; frame-ancestors 'none'",
  'Referrer-Policy': 'same-origin',
};

/** These pages show no text that a user wrote, so nothing in them needs escaping. */
function page(title: string, body: string, status = 200): MediaReply {
  const head = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`;
  const content = `${head}<title>${title}</title><style>${STYLE}</style><main><h1>${title}</h1>${body}</main></html>`;
  return { status, contentType: `${HTML}; charset=utf-8`, headers: HEADERS, content };
}

const OUTCOMES: Record<Exclude<PaymentState, 'open'>, string> = {
  authorized: 'Paid. You can close this page.',
  captured: 'Paid. You can close this page.',
  declined: 'Declined. The order is cancelled.',
  closed: 'This checkout is closed, and nothing was charged.',
};

const BUTTONS =
  '<form method="post"><button name="outcome" value="pay">Pay</button><button name="outcome" value="decline">Decline</button></form>';

export function sandboxPage(order: Order, state: PaymentState, status?: number): MediaReply {
  const { currency } = order.terms;
  const facts = `<p>Order ${orderNumberOf(order)}: <strong>${moneyText(order.payment.amount, currency)}</strong></p>`;
  const rest = state === 'open' ? BUTTONS : `<p role="status">${OUTCOMES[state]}</p>`;
  return page(
    'Sandbox payment',
    `<aside>This is a sandbox: no real money moves.</aside>${facts}${rest}`,
    status,
  );
}

export function returnPage(): MediaReply {
  return page(
    'Back from checkout',
    '<p>You can close this page. The shop will tell you how your order stands.</p>',
  );
}
