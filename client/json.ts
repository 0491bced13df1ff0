/** Loaded only when it is needed, so that a program with plain numbers needs nothing but the client's own files. */
const exactJson = (): Promise<{
  parseExact: (text: string) => unknown;
  stringifyExact: (value: unknown) => string;
}> => import('../domain/json.js');

const LOSSLESS_NUMBER = Symbol.for('lossless-json.LosslessNumber');

const isExact = (value: unknown): boolean =>
  typeof value === 'bigint' || (typeof value === 'object' && value !== null && LOSSLESS_NUMBER in value);

export async function parse(text: string, exactNumbers = false): Promise<unknown> {
  return exactNumbers ? (await exactJson()).parseExact(text) : JSON.parse(text);
}

/** `JSON.stringify`, which also takes a BigInt or a `LosslessNumber`. */
export async function stringify(body: unknown): Promise<string | undefined> {
  let exactCount = 0;
  const text = JSON.stringify(body, (_, value: unknown) => (isExact(value) ? ++exactCount : value));
  return exactCount > 0 ? (await exactJson()).stringifyExact(body) : text;
}
