import type { Contact } from './contacts.js';
import { emailsIn } from './jcard.js';
import { objectsOf, textOf, textsOf, type JsonObject } from './json.js';

/** National registries put their own mailbox on every network that they hand out. */
const REGISTRY_MAILBOX =
  /[@.](nic\.ad\.jp|(nic|nida|kisa|krcert)\.or\.kr|twnic\.(net\.)?tw|cnnic\.(net\.)?cn|vnnic\.(net\.)?vn|idnic\.(net|id)|apjii\.or\.id|(irinn|nixi)\.in|(cert|nic|registro)\.br|nic\.mx)$/;
const ABUSE = /abuse|spam/i;
const DENIAL = /\b(do not|don't|never) (send|report|use|e?-?mail|write)\b/i;

const isHolders = (email: string): boolean => !REGISTRY_MAILBOX.test(email);
const isNamedForAbuse = (email: string): boolean => ABUSE.test(email.slice(0, email.indexOf('@')));

/** The mailboxes of the abuse contacts. One that handles abuse alone comes before one that has other roles too. */
export function abuseContactEmails(contacts: Contact[]): string[] {
  return contacts
    .filter(({ roles }) => roles.includes('abuse'))
    .sort((a, b) => Number(a.roles.length > 1) - Number(b.roles.length > 1))
    .flatMap(({ emails }) => emails);
}

/** The holder's own abuse mailbox wherever the answer names it, and otherwise the registry's. */
export function networkAbuseEmail(answer: JsonObject, contacts: Contact[]): string | null {
  const appointed = abuseContactEmails(contacts);
  const own = appointed.find(isHolders);
  if (own) return own;
  const candidates = [
    ...appointed,
    ...remarkedEmails(answer.remarks),
    ...contacts.flatMap(({ abuseEmails, emails, remarks }) => [
      ...abuseEmails,
      ...emails.filter(isNamedForAbuse),
      ...remarkedEmails(remarks),
    ]),
  ];
  return candidates.find(isHolders) ?? candidates[0] ?? null;
}

/** The addresses on a line that speaks of abuse, or at the start of the line after such a line or title. */
function remarkedEmails(remarks: unknown): string[] {
  return objectsOf(remarks)
    .flatMap(({ title, description }) => {
      const lines = [textOf(title) ?? '', ...textsOf(description)].map((line) =>
        DENIAL.test(line) ? '' : line,
      );
      return lines.flatMap((line, index) => {
        if (ABUSE.test(line)) return emailsIn(line);
        const before = lines[index - 1] ?? '';
        const continues = ABUSE.test(before) && !before.includes('@') && /^[^\s@]*@/.test(line);
        return continues ? emailsIn(line) : [];
      });
    })
    .sort((a, b) => Number(isNamedForAbuse(b)) - Number(isNamedForAbuse(a)));
}
