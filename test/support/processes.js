import { execFileSync } from 'node:child_process';

/** The processes that are alive, as `[pid, parent]`. */
export function processTable() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return lines.filter((line) => !line.includes('Z')).map((line) => line.trim().split(/\s+/, 2).map(Number));
}

/** A process and all its descendants. */
export function family(pid, table = processTable()) {
  return [pid, ...table.filter(([, parent]) => parent === pid).flatMap(([child]) => family(child, table))];
}

/** Signals a process and its descendants, of which some may end by themselves meanwhile. */
export function signalFamily(pid, signal) {
  for (const member of family(pid)) {
    try {
      process.kill(member, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}
