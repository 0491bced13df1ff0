import { codeOf, messageOf, quote } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import { SECOND } from '../../../domain/time.js';
import { ECHOES, INTERVAL_MS, REPLY_TIMEOUT_MS } from './echoes.js';
import { parseReport, type Verdict } from './fping-report.js';
import { run, type Run } from './program.js';

const CHECK_TIMEOUT_MS = 5 * SECOND;
/** The shortest gap that a build with "safe limits" allows a user who is not root. */
const SAFE_GAP_MS = 1;
const MAX_TARGETS = 2000;
const NO_SOCKET = /can't create (?:raw )?socket/;

export interface Fping {
  /** The most addresses for one run. With more, a round of echoes would outlast the interval between rounds. */
  maxTargets: number;
  /** Runs one process, and gives what it found for each address. That throws for one it did not report. */
  ping(addresses: ReadonlySet<string>, signal: AbortSignal): Promise<(address: string) => Verdict>;
}

async function runFping(
  gapMs: number,
  input: string,
  signal: AbortSignal,
): Promise<Run | { unavailable: string }> {
  // Quiet, because fping would miss replies while it waited for a busy worker to read its output.
  const options = ['-q', '-s', `-C${ECHOES}`, `-p${INTERVAL_MS}`, `-t${REPLY_TIMEOUT_MS}`, `-i${gapMs}`];
  try {
    const outcome = await run('fping', options, signal, input);
    return NO_SOCKET.test(outcome.stderr)
      ? { unavailable: 'The fping program may not send ICMP here' }
      : outcome;
  } catch (error) {
    signal.throwIfAborted();
    const code = codeOf(error);
    if (code === 'ENOENT') return { unavailable: 'The fping program is not installed' };
    if (code === 'EACCES' || code === 'EPERM')
      return { unavailable: 'The fping program may not be run here' };
    throw new LookupError('upstream_error', `The fping program did not start: ${messageOf(error)}`, {
      retryable: true,
    });
  }
}

function withGap(gapMs: number): Fping {
  return {
    maxTargets: Math.min(MAX_TARGETS, Math.floor(INTERVAL_MS / gapMs)),
    async ping(addresses, signal) {
      const outcome = await runFping(gapMs, `${[...addresses].join('\n')}\n`, signal);
      if ('unavailable' in outcome) return () => 'unproven';
      const verdicts = parseReport(outcome.stderr, addresses);
      return (address) => {
        const verdict = verdicts.get(address);
        if (verdict) return verdict;
        const complaint = /^fping: .*/m.exec(outcome.stderr)?.[0];
        throw new LookupError(
          'upstream_error',
          `The fping program gave no readable result for ${address} (${outcome.ending})${complaint ? `: ${quote(complaint)}` : '.'}`,
          { retryable: true },
        );
      };
    },
  };
}

/** Tries fping with no targets, which sends nothing: it opens its sockets, checks its options and ends silently. */
export async function findFping(packetsPerSecond: number): Promise<Fping | { unavailable: string }> {
  // It oversleeps each gap by some 0.05 ms, which would halve a high rate.
  const gapMs =
    packetsPerSecond > SECOND ? Math.max(0.01, SECOND / packetsPerSecond - 0.05) : SECOND / packetsPerSecond;
  try {
    for (const gap of new Set([Number(gapMs.toFixed(3)), Math.max(gapMs, SAFE_GAP_MS)])) {
      const outcome = await runFping(gap, '', AbortSignal.timeout(CHECK_TIMEOUT_MS));
      if ('unavailable' in outcome) return outcome;
      if (outcome.stderr === '') return withGap(gap);
    }
    return { unavailable: 'The fping program here does not take the usual options' };
  } catch (error) {
    return { unavailable: `The fping program could not be tried (${messageOf(error)})` };
  }
}
