import type { LineLayout } from '../layout.js';
import { ADDRESS, pattern, soleSubject } from '../patterns.js';

const MODULE = String.raw`(?:pam_\w+(?:\([^()]*\))?: |\(pam_\w+\) )`;
const ATTEMPT = pattern`^(?:${MODULE}|PAM \d+ more )?authentication (?:failures?|success); logname=`;
const NO_SUBJECT = pattern`^${MODULE}(?:session (?:opened|closed) |check pass; )`;
/** The client may choose `ruser` before this field and `user` after it. A reverse name is a match without a subject. */
const remoteHost = soleSubject(pattern` rhost=(?:${ADDRESS}(?: |$))?`);

/** PAM writes under the name of whichever program uses it. */
export const pam: LineLayout = {
  name: 'pam',
  anyProgram: true,
  read(text) {
    if (!ATTEMPT.test(text)) return NO_SUBJECT.test(text) ? 'skip' : undefined;
    const entry = remoteHost(text);
    return entry && { ...entry, column: 'rhost' };
  },
};
