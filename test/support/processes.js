import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** One process as Linux tells it, or nothing if it has ended. The name in brackets may hold any character. */
function fromProc(pid) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [state, parent] = stat.slice(stat.lastIndexOf(')') + 2).split(' ', 2);
    return state === 'Z' ? [] : [[Number(pid), Number(parent)]];
  } catch {
    return [];
  }
}

/** The processes that are alive, as `[pid, parent]`. A small Linux may lack `ps`, and macOS has no /proc. */
export function processTable() {
  if (existsSync('/proc/self/stat'))
    return readdirSync('/proc')
      .filter((name) => /^\d+$/.test(name))
      .flatMap(fromProc);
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
