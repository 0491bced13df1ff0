const PLACEHOLDER = /\{orderId\}|%7BorderId%7D/gi;

/** The address with `{orderId}` filled in, in plain ASCII. Stripe fills in its own placeholder, which so stays as it is. */
export function fillUrl(template: string, orderId: string): string {
  const { href } = new URL(template.replace(PLACEHOLDER, orderId));
  return href.replaceAll('%7BCHECKOUT_SESSION_ID%7D', '{CHECKOUT_SESSION_ID}');
}

export function isUrlTemplate(template: string): boolean {
  if (!/^https?:\/\//i.test(template) || !URL.canParse(template.replace(PLACEHOLDER, 'id'))) return false;
  const { username, password } = new URL(fillUrl(template, 'id'));
  return !username && !password;
}

export const originOf = (template: string): string => new URL(fillUrl(template, 'id')).origin;
