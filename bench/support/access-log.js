import { closeSync, openSync, writeSync } from 'node:fs';
import { publicAddress } from './load.js';

const START = Date.parse('2026-03-02T00:00:00Z');
const WEEK_MS = 7 * 86_400_000;
const AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/15E148',
  'Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0',
  'curl/8.5.0',
];

/** Writes a week's combined log in which every client occurs, and a few make most of the requests. */
export function writeAccessLog(path, lines, clients) {
  const addresses = Array.from({ length: clients }, (_, n) => publicAddress(n));
  const every = Math.floor(lines / clients);
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const file = openSync(path, 'w');
  let text = '';
  for (let n = 0; n < lines; n++) {
    const client = addresses[n % every === 0 ? (n / every) % clients : Math.floor(clients * random() ** 3)];
    const [, day, month, year, clock] = new Date(START + (WEEK_MS * n) / lines).toUTCString().split(' ');
    const page = Math.floor(2000 * random() ** 2);
    text += `${client} - - [${day}/${month}/${year}:${clock} +0000] "GET /articles/${page} HTTP/1.1" ${page % 20 ? 200 : 404} ${500 + page} "https://example.org/" "${AGENTS[n % AGENTS.length]}"\n`;
    if (text.length < 1 << 20 && n < lines - 1) continue;
    writeSync(file, text);
    text = '';
  }
  closeSync(file);
}
