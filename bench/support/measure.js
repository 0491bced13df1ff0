import { readFileSync } from 'node:fs';
import { family } from '../../test/support/processes.js';

export function percentile(values, fraction) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The median time of some tries, one after another. */
export async function medianTime(tries, work) {
  const times = [];
  while (times.length < tries) times.push(await timed(work));
  return percentile(times, 0.5);
}

/**
 * The rate a second of each side, which is a function that does a given number of things. All warm up alike,
 * and then take turns, so that a change in the machine's speed meets them all.
 */
export async function inTurns(sides, { warmUp, perTurn, turns = 3 }) {
  for (const side of sides) await side(warmUp);
  const elapsed = sides.map(() => 0);
  for (let turn = 0; turn < turns; turn++)
    for (const [index, side] of sides.entries()) elapsed[index] += await timed(() => side(perTurn));
  return elapsed.map((time) => (1000 * turns * perTurn) / time);
}

export const ms = (value) => `${value < 10 ? value.toFixed(1) : Math.round(value)} ms`;
export const megabytes = (value) => `${Math.round(value)} MB`;

const field = (pid, name) =>
  Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]) /
  1024;

/** Resident megabytes of one process. Linux only. */
export const memoryOf = (pid) => field(pid, 'Rss');

/** Of a process and its descendants, with pages that they share counted once. */
export const familyMemory = (pid) => family(pid).reduce((sum, member) => sum + field(member, 'Pss'), 0);

const TICKS_PER_SECOND = 100;

function cpuTicks(pid) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const times = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .slice(11, 15);
    return times.reduce((sum, ticks) => sum + Number(ticks), 0);
  } catch {
    return 0;
  }
}

/** The processor time of a process and its descendants, those that have ended included. Linux only. */
export const familyCpuSeconds = (pid) =>
  family(pid).reduce((sum, member) => sum + cpuTicks(member), 0) / TICKS_PER_SECOND;

export const perSecond = (rate) =>
  `${(rate < 100 ? Number(rate.toFixed(1)) : Math.round(rate)).toLocaleString('en')}/s`;

/** A row that compares our rate with a peer's. */
export function versus(what, ours, peer, peerName, least) {
  const row = { what, ours: perSecond(ours), peer: `${perSecond(peer)}, ${peerName}`, ratio: ours / peer };
  return least === undefined ? row : { ...row, target: `≥ ${least}`, met: ours / peer >= least };
}

/** Runs `work`, and gives its time and the most that a process grew by meanwhile. */
export async function timedWithGrowth(pid, work) {
  const before = memoryOf(pid);
  let peak = before;
  const timer = setInterval(() => (peak = Math.max(peak, memoryOf(pid))), 500);
  const elapsed = await timed(work).finally(() => clearInterval(timer));
  return { elapsed, grown: peak - before };
}

/** The rows for going from 100,000 of something to a million. */
export function* scaling(things, small, large) {
  const seconds = ({ elapsed }) => `${(elapsed / 1000).toFixed(1)} s`;
  const ratio = large.elapsed / small.elapsed;
  yield {
    what: `A million ${things}`,
    ours: seconds(large),
    peer: `${seconds(small)}, for 100,000`,
    ratio,
    target: '≤ 12',
    met: ratio <= 12,
  };
  yield {
    what: 'The same, growth of the process',
    ours: megabytes(large.grown),
    target: '≤ 300 MB',
    met: large.grown <= 300,
  };
}
