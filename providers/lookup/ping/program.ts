import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

/** Above the 13 s that a ping with default options takes to give up. */
const RUN_TIMEOUT_MS = 20_000;
/** Several times fping's report on the largest group. */
const MAX_OUTPUT_LENGTH = 1_048_576;

export interface Run {
  stdout: string;
  stderr: string;
  ending: string;
}

const children = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
});

/** Runs a program to its end, with no shell. It is killed when the signal aborts or this process exits. */
export async function run(program: string, args: string[], signal: AbortSignal, input = ''): Promise<Run> {
  signal.throwIfAborted();
  const child = spawn(program, args, {
    // Nothing else is passed on: the environment holds this process's secrets.
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
    killSignal: 'SIGKILL',
    signal,
  });
  children.add(child);
  // Not spawn's own timeout, whose timer outlives a program that was never found.
  const timer = setTimeout(() => child.kill('SIGKILL'), RUN_TIMEOUT_MS);
  try {
    await once(child, 'spawn');
    // A program that ends without reading its input says why in its output.
    child.stdin.on('error', () => null).end(input);
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
        if (output[stream].length > MAX_OUTPUT_LENGTH)
          output[stream] = output[stream].slice(-MAX_OUTPUT_LENGTH / 2);
      });
    }
    await once(child, 'close');
    return { ...output, ending: child.signalCode ?? `exit code ${String(child.exitCode)}` };
  } finally {
    clearTimeout(timer);
    children.delete(child);
  }
}
