import { destination, pino, type Logger } from 'pino';
import { PinoPretty } from 'pino-pretty';

export type Log = Logger;

/** JSON lines on stderr, or readable ones on a terminal. Stdout is kept for what a command prints. */
export function createLog(level: string): Log {
  const stream = process.stderr.isTTY
    ? PinoPretty({ destination: 2, sync: true, singleLine: true, ignore: 'pid,hostname' })
    : destination({ dest: 2, sync: true });
  return pino(
    { level, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (label) => ({ level: label }) } },
    stream,
  );
}
