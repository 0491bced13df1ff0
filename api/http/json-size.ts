import { Refusal } from '../../domain/errors.js';

/** More than 1 MiB can hold. Each pass over an object of millions of fields stalls the process for seconds. */
export const MAX_FIELDS = 200_000;
/** Parsed, a small value takes many times the memory of its text. */
const MAX_VALUES = 2_000_000;
/** These few names make no object wide, however many entries of a batch have them. */
const ENTRY_FIELD = /(?<!\\)"(?:target|input|hits|firstSeen|lastSeen)"$/;

const [QUOTE, BACKSLASH, COLON, COMMA, BRACKET, BRACE] = Buffer.from('"\\:,[{');

/** Refuses JSON that would cost too much to parse, by counting its marks outside strings. */
export function refuseCostlyJson(text: string): void {
  let [values, fields, inString] = [0, 0, false];
  for (let at = 0; at < text.length && values <= MAX_VALUES && fields <= MAX_FIELDS; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) at += code === BACKSLASH ? 1 : 0;
    else if (code === COLON) fields += ENTRY_FIELD.test(text.slice(Math.max(0, at - 12), at)) ? 0 : 1;
    else if (code === COMMA || code === BRACKET || code === BRACE) values++;
  }
  const refusal = (message: string): Refusal => new Refusal('too_large', 'body_too_large', message);
  if (values > MAX_VALUES)
    throw refusal(
      'The body holds too many values. A list may have at most 1,000,000 entries, or about 400,000 that are objects. A batch takes more in parts.',
    );
  if (fields > MAX_FIELDS)
    throw refusal(`The body holds more than ${MAX_FIELDS.toLocaleString('en')} fields.`);
}
