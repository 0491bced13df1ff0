import { parseTarget } from '../../domain/lookup/target.js';
import { hasRealTld } from '../../domain/lookup/tld.js';

const MAX_AS_NUMBER = 2 ** 32 - 1;
/** No URL or address of a mailbox, which would list a whole host for one page or one person. */
const BARE_NAME = /^[^\s/:@\\?#]+\.[^\s/:@\\?#]+$/;
const PRIVATE_SUFFIX = /\.(?:test|example|invalid|local|internal|lan|corp|home)$/;

/** Reads `AS13335` or a domain, which may start with `*.` or a dot, and gives its one spelling. */
export function parseName(text: string): string | undefined {
  const asn = Number(/^ASN? ?(\d{1,10})$/i.exec(text)?.[1]);
  if (asn <= MAX_AS_NUMBER) return `AS${asn}`;
  const parsed = BARE_NAME.test(text) ? parseTarget(text.replace(/^\*?\./, '')) : undefined;
  if (!parsed?.ok || parsed.targetType !== 'Domain') return undefined;
  return hasRealTld(parsed.target) || PRIVATE_SUFFIX.test(parsed.target) ? parsed.target : undefined;
}
