import { ECHOES, echoesOf, REPLY_TIMEOUT_MS, type Echoes } from './echoes.js';

const TARGET_LINE = /^(\S+) +:(?! duplicate for )(.*)$/;
const TIME = /^\d{1,4}(?:\.\d{1,3})?$/;
const TIMEOUTS = /^ *(\d{1,9}) timeouts \(waiting for response\)$/m;
const NO_REPLY = '-';

/** `unproven` means that echoes had no reply, and may never have left this machine. */
export type Verdict = Echoes | 'unproven';

function readTimes(text: string): Verdict | undefined {
  // Nothing is listed when fping has no socket for the address's family.
  if (text === '') return 'unproven';
  const [lead, ...fields] = text.split(' ');
  if (lead !== '' || fields.length !== ECHOES) return undefined;
  const times = fields.filter((field) => field !== NO_REPLY);
  const valid = times.every((time) => TIME.test(time) && Number(time) <= REPLY_TIMEOUT_MS);
  return valid ? echoesOf(times.map(Number)) : undefined;
}

/**
 * Reads what `fping -q -s -C` prints, such as `192.0.2.1 : 12.1 - 11.8 12.0`. An address whose line is
 * missing, garbled or repeated is left out.
 *
 * A dash stands both for an echo that was lost and for one that could not be sent, and fping prints no error
 * for the second kind. But only the first kind times out. So dashes are believed only if every line was read
 * and they add up to the closing count of time-outs.
 */
export function parseReport(report: string, addresses: ReadonlySet<string>): Map<string, Verdict> {
  const verdicts = new Map<string, Verdict>();
  const seen = new Set<string>();
  // A last line without its end may have lost digits.
  for (const line of report.split('\n').slice(0, -1)) {
    const [, address = '', times = ''] = TARGET_LINE.exec(line) ?? [];
    if (!addresses.has(address)) continue;
    const verdict = seen.has(address) ? undefined : readTimes(times);
    seen.add(address);
    if (verdict) verdicts.set(address, verdict);
    else verdicts.delete(address);
  }

  const lostOf = (verdict: Verdict): number => (verdict === 'unproven' ? 0 : verdict.sent - verdict.received);
  const lost = [...verdicts.values()].reduce((sum, verdict) => sum + lostOf(verdict), 0);
  if (verdicts.size < addresses.size || lost !== Number(TIMEOUTS.exec(report)?.[1]))
    for (const [address, verdict] of verdicts) if (lostOf(verdict) > 0) verdicts.set(address, 'unproven');
  return verdicts;
}
