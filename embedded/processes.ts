import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf } from '../domain/errors.js';

interface ProcessInfo {
  name: string;
  startedAt: string;
}

/** Where `starttime` sits in /proc/PID/stat, counted from the field after the name. */
const START_TIME_FIELD = 19;

function fromProc(pid: number): ProcessInfo | undefined {
  let stat: string;
  try {
    stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ESRCH', 'EPERM', 'EACCES'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
  const nameEnd = stat.lastIndexOf(')');
  const fields = stat.slice(nameEnd + 2).split(' ');
  if (fields[0] === 'Z' || fields[0] === 'X') return undefined;
  const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
  return {
    name: stat.slice(stat.indexOf('(') + 1, nameEnd),
    startedAt: `${boot} ${fields[START_TIME_FIELD] ?? ''}`,
  };
}

function fromPs(pid: number): ProcessInfo | undefined {
  const { stdout, error } = spawnSync('/bin/ps', ['-o', 'state=,lstart=,comm=', '-p', String(pid)], {
    encoding: 'utf8',
    env: { LC_ALL: 'C', TZ: 'UTC' },
  });
  if (error) throw error;
  const [, state, startedAt, command] = /^(\S+)\s+(.+? \d{4})\s+(.+)$/.exec(stdout.trim()) ?? [];
  if (!state || !startedAt || !command || state.startsWith('Z')) return undefined;
  return { name: basename(command), startedAt };
}

/** Undefined for a process that has ended, also while it is a zombie that nobody has reaped. */
export function inspectProcess(pid: number): ProcessInfo | undefined {
  return process.platform === 'linux' ? fromProc(pid) : fromPs(pid);
}

/**
 * Names one live process in its tie to one folder, as `PID-DIGEST`. The start time tells it from a later process
 * with the same pid. The inode keeps a copy of the folder from laying claim to the original's processes.
 */
export function tagOf(pid: number, folder: string): string | undefined {
  const info = inspectProcess(pid);
  if (!info) return undefined;
  const { dev, ino } = statSync(folder, { bigint: true });
  return `${pid}-${createHash('sha256').update([info.startedAt, dev, ino].join(' ')).digest('hex')}`;
}

/** The pid in `tag`, if that very process still runs. */
export function livePid(tag: string, folder: string): number | undefined {
  const pid = Number.parseInt(tag, 10);
  return pid > 0 && tagOf(pid, folder) === tag ? pid : undefined;
}

/** Signals a process, or a group if `pid` is negative. One that has just ended is no error. */
export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (codeOf(error) !== 'ESRCH') throw error;
  }
}
