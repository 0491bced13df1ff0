import { codeOf, messageOf, quote } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import { ECHOES, INTERVAL_MS, REPLY_TIMEOUT_MS, type Echoes } from './echoes.js';
import { run, type Run } from './program.js';

const COUNTS = /\b(\d{1,9}) packets transmitted, (\d{1,9}) (?:packets )?received/;
const ICMP_ERRORS = /\+\d+ errors/;
const TIMES =
  /min\/avg\/max\S{0,20} = (\d{1,9}(?:\.\d{1,9})?)\/(\d{1,9}(?:\.\d{1,9})?)\/(\d{1,9}(?:\.\d{1,9})?)(?![\d.])/;
const BAD_OPTION = /usage|interval|(?:invalid|illegal|unrecognized) (?:option|number)/i;
const NOT_PERMITTED = /not permitted|permission denied|are you root|cap_net_raw|socket:/i;
const NOT_SENT = /\b(?:sendmsg|sendto|connect):/;
const NO_ROUTE = /network is unreachable|no route to host|assign requested address|address not available/i;

/** The program, and its options from the quickest to those that every build of it takes. */
export function commandsFor(
  address: string,
  platform: NodeJS.Platform,
): { program: string; options: string[][] } {
  const mac = platform === 'darwin';
  const program = mac && address.includes(':') ? 'ping6' : 'ping';
  const count = ['-c', String(ECHOES)];
  // On macOS, -W is in milliseconds for ping, and is a different kind of query for ping6.
  const wait = program === 'ping6' ? [] : ['-W', String(mac ? REPLY_TIMEOUT_MS : REPLY_TIMEOUT_MS / 1000)];
  // Without -n, ping would ask the system's resolver for the name of whoever replies.
  const plain = ['-n', '-q', ...count, ...wait];
  return { program, options: [[...plain, '-i', String(INTERVAL_MS / 1000)], plain] };
}

/** Reads the closing statistics of iputils, busybox and BSD ping. */
export function parseStatistics(output: string): Echoes | undefined {
  const counts = COUNTS.exec(output);
  if (!counts) return undefined;
  const sent = Number(counts[1]);
  const received = Math.min(sent, Number(counts[2]));
  const times = TIMES.exec(output);
  if (!times || received === 0) return { sent, received };
  return {
    sent,
    received,
    roundtripMs: { min: Number(times[1]), average: Number(times[2]), max: Number(times[3]) },
  };
}

function judge({ stdout, stderr, ending }: Run, address: string): Echoes | { unavailable: string } {
  const echoes = parseStatistics(stdout);
  if (echoes && echoes.received > 0) return echoes;
  // Ping counts an echo that it could not send as lost, and prints statistics too when it is interrupted.
  const sentAll = echoes && (echoes.sent === ECHOES || (echoes.sent > 0 && ICMP_ERRORS.test(stdout)));
  if (sentAll && !NOT_SENT.test(stderr)) return echoes;
  if (NO_ROUTE.test(stderr))
    throw new LookupError('upstream_error', `This machine has no route to ${address}.`);
  if (NOT_PERMITTED.test(stderr)) return { unavailable: 'The ping program may not send ICMP here' };
  const said = (stderr.trim() || stdout.trim()).split('\n', 1)[0];
  throw new LookupError(
    'upstream_error',
    `The ping program failed (${ending})${said ? `: ${quote(said)}` : '.'}`,
    {
      retryable: true,
    },
  );
}

/** Runs the system's ping. `unavailable` says why this machine cannot; any other failure throws. */
export async function icmpEchoes(
  address: string,
  signal: AbortSignal,
): Promise<Echoes | { unavailable: string }> {
  const { program, options } = commandsFor(address, process.platform);
  for (const chosen of options) {
    let outcome: Run;
    try {
      outcome = await run(program, [...chosen, address], signal);
    } catch (error) {
      signal.throwIfAborted();
      const code = codeOf(error);
      if (code === 'ENOENT') return { unavailable: 'The ping program is not installed' };
      if (code === 'EACCES' || code === 'EPERM')
        return { unavailable: 'The ping program may not be run here' };
      throw new LookupError('upstream_error', `The ping program did not start: ${messageOf(error)}`, {
        retryable: true,
      });
    }
    if (COUNTS.test(outcome.stdout) || !BAD_OPTION.test(outcome.stderr)) return judge(outcome, address);
  }
  return { unavailable: 'The ping program here does not take the usual options' };
}
