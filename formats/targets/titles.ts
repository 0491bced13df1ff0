import { kindOf, mayHoldTarget } from './entries.js';

/** Further lines of words are rejected, and so count towards the limit of a list. */
const MAX_TITLE_LINES = 1000;

/** A title or a header, as opposed to a first target that is mistyped. */
export const isWords = (text: string): boolean => /\s/.test(text) || !/[.:]\S|^(?:\d+|-)$/.test(text);

/** A field's name, such as `source.ip`, which would pass for a domain. */
export const isDottedHeading = (cell: string): boolean =>
  /^[a-z_][a-z_.]*\.(?:ip|addr|address|orig_h|resp_h)$/i.test(cell);

/** Tells the titles at the top of a file from what follows them. A line that may hold a target is never one. */
export function titleFilter(): (input: string, line: string) => boolean {
  let [begun, titles] = [false, 0];
  return (input, line) => {
    if (begun || ++titles > MAX_TITLE_LINES) return false;
    if (isDottedHeading(input)) return true;
    begun = !isWords(input) || kindOf(input) !== undefined || mayHoldTarget(line);
    return !begun;
  };
}
