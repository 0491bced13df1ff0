import type { Entry } from './layout.js';

const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;
/** Captures what has the shape of an address, without its zone. Every part is bounded, so a search is linear. */
export const ADDRESS = String.raw`(${IPV4}|(?:[\da-fA-F]{0,4}:){2,8}(?:${IPV4}|[\da-fA-F]{0,4}))(?:%[\w.-]{1,32})?`;

/** Compiles a pattern that is put together from parts. Its dot takes any character, as a stranger may write any. */
export function pattern(template: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw(template, ...parts), 's');
}

/** Gives the subject that is captured by the first form that fits the text. */
export function firstSubject(text: string, forms: readonly RegExp[]): Entry | undefined {
  for (const form of forms) {
    const subject = form.exec(text)?.[1];
    if (subject) return { subject };
  }
  return undefined;
}

/**
 * Makes a reader for a subject that has strangers' text on both sides. The true subject is one of the matches of
 * `form`, so the line is settled only if all of them capture the same. Matches may overlap, so that an imitation
 * cannot swallow the true one.
 */
export function soleSubject(form: RegExp): (text: string) => Entry | undefined {
  const search = new RegExp(form, `g${form.flags}`);
  return (text) => {
    let subject: string | undefined;
    search.lastIndex = 0;
    for (let match = search.exec(text); match; match = search.exec(text)) {
      if (!match[1] || match[1] !== (subject ??= match[1])) return undefined;
      search.lastIndex = match.index + 1;
    }
    return subject === undefined ? undefined : { subject };
  };
}
