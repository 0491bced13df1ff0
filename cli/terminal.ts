import { styleText } from 'node:util';

/** Other people's text must not move the cursor, retitle the window or turn the line around. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

export function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? styleText(style, text) : text;
}

/** Resolves when stdout can take more. */
export function print(text: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

/** Text as one word of a shell command. */
export const shellWord = (text: string): string =>
  printable(/^[\w./,-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

/** A message of the API, with the command's flags in place of its query parameters. */
export const withFlags = (message: string): string =>
  printable(message)
    .replace(/^groupBy /, '--group-by ')
    .replace(/\?(extract|expand)=true/g, '--$1')
    .replace(/\?(column|extract|proxies|timezone)=(?=[\w"+])/g, '--$1 ')
    .replace(/\?(column|proxies|timezone)=/g, '--$1');
