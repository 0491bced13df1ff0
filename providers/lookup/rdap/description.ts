import { unlessRedacted } from './jcard.js';
import { objectsOf, textOf, textsOf, type JsonObject } from './json.js';

const MAX_LINES = 20;

const LEGAL_FORM =
  /[ ,.](ltda?|limited|inc|incorporated|corp|corporation|company|l\.?l\.?[cp]|plc|g?gmbh|mbh|s\.?a\.?r\.?l|s\.?r\.?[lo]|s\.?p\.?a|s\.?a\.?[su]|z ?o\.? ?o|d\.?o\.?o|[pocz]?jsc|ooo|oyj?|aps|a\/s|kft|zrt|bhd|berhad|tbk|e?ood|sti|co\.|[bnce]\.v|s\.[al]|a\.[sş]|k\.k)\.?$/iu;
/** These are also words or states, so they count only in capitals, and not after a comma. */
const SHORT_LEGAL_FORM = /[^,] (AB|AG|AS|ASA|BV|KG|KK|NV|OÜ|SA|SE|SL|UG)$/u;
const LEADING_LEGAL_FORM = /^([POCZ]?JSC|LLC|OOO|OAO|ZAO|PAO|TOV|UAB|SIA|PT)\.? \S/;
const INSTITUTION =
  /\b(universi\p{L}+|institut\p{L}*|college|ministry|foundation|association|bank|agency|council|telecom|telekom|(tele)?communications?|corporation|(coordination|information|research) cent(er|re))\b/iu;
/** Words that tell what the addresses are for, or where they are. */
const PURPOSE =
  /\b(pools?|customers?|clients?|subscribers?|users?|dynamic|static|ranges?|blocks?|subnets?|address(es)?|infrastructure|backbone|[av]?dsl|dhcp|vlan|nat|ip|ipv[46]|links?|network$|street|road|avenue)\b/i;
const SENTENCE =
  /\b(for|by|to|via|from|(customers?|clients?|network|part|pool|range) of)\b|^(c\/o|\d+,? )|@|:| - /i;

/**
 * The lines with which RIPE-style databases describe a network. They come titled "description" or untitled.
 * A remark that has a `type`, or speaks of the object itself, is the server's own notice.
 */
export function descriptionOf(answer: JsonObject): string[] {
  const remarks = objectsOf(answer.remarks);
  const remark =
    remarks.find(({ title }) => textOf(title)?.toLowerCase() === 'description') ??
    remarks.find(({ title, type }) => title == null && type == null);
  const lines = textsOf(remark?.description).filter(unlessRedacted).slice(0, MAX_LINES);
  return /\b(the|this) object\b/i.test(lines[0] ?? '') ? [] : lines;
}

/** Whether free text names an organization and nothing else. In doubt it does not. */
export function readsAsCompany(line: string): boolean {
  if (SENTENCE.test(line)) return false;
  if (LEGAL_FORM.test(line)) return true;
  return (
    !PURPOSE.test(line) && [SHORT_LEGAL_FORM, LEADING_LEGAL_FORM, INSTITUTION].some((form) => form.test(line))
  );
}
