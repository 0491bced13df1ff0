import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { signalFamily } from './processes.js';
import { until } from './until.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const COMMAND = join(ROOT, 'dist/cli/main.js');

// The machine's proxy would carry a test's requests off the machine, so only the package installers keep it.
for (const [name, value] of Object.entries(process.env)) {
  if (!/^(https?|grpc|all|no|no_grpc)_proxy$/i.test(name)) continue;
  delete process.env[name];
  if (/^no_proxy$/i.test(name)) process.env.npm_config_noproxy ??= value;
  if (/^https_proxy$/i.test(name) && value) {
    process.env.PIP_PROXY ??= value;
    process.env.npm_config_https_proxy ??= value;
  }
}

/** What a child needs of this machine. The developer's own settings stay out. */
const INHERITED =
  /^(PATH|HOME|TMPDIR|LANG|XDG_\w+|PIP_\w+|PYENV_\w+|npm_config_\w*proxy|TEMPORAL_CLI_PATH)$/i;
const machine = Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name)));
// The built-in RDAP servers are real ones, which a local bootstrap file does not replace.
machine.RDAP_BUILT_IN_SERVERS = 'off';

// On the global object, since mocha loads its hooks, and so this module, apart from the tests.
const { children, folders } = (globalThis.launched ??= { children: new Set(), folders: [] });

/** A folder that is removed when the run ends. */
export function scratchFolder(parent = tmpdir()) {
  folders.push(mkdtempSync(join(parent, 'sagather-')));
  return folders.at(-1);
}

/** Starts a program, by default in an empty folder so that no `.env` is read. With `open`, its stdin does not end. */
export function launch(program, args, env = {}, { cwd = scratchFolder(), input, open } = {}) {
  const child = spawn(program, args, { env: { ...machine, ...env }, cwd });
  child.stdin.on('error', () => null);
  if (!open) child.stdin.end(input);
  const handle = {
    pid: child.pid,
    stdin: child.stdin,
    stdout: '',
    stderr: '',
    code: undefined,
    exited: once(child, 'close').then(([code, signal]) => {
      children.delete(handle);
      return (handle.code = code ?? signal);
    }),
    /** The JSON log lines so far. */
    logs: () => [...handle.stderr.matchAll(/^(\{.*\})\n/gm)].map(([, line]) => JSON.parse(line)),
    signal: (name) => child.kill(name),
    stop(name = 'SIGTERM') {
      child.kill(name);
      child.kill('SIGCONT');
      return handle.exited;
    },
    async printed(pattern, timeoutMs) {
      const seen = () => pattern.test(handle.stdout) || pattern.test(handle.stderr);
      await until(`${pattern} from ${args.join(' ')}`, () => seen() || handle.code !== undefined, {
        timeoutMs,
      });
      if (!seen()) throw new Error(`${args.join(' ')} ended with ${handle.code}:\n${handle.stderr}`);
      return handle;
    },
  };
  child.stdout.setEncoding('utf8').on('data', (text) => (handle.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (handle.stderr += text));
  children.add(handle);
  return handle;
}

/** Starts the compiled command under plain Node, from the run's bundle if it has one and `bundled` allows it. */
export function sagather(args, env, { bundled = true, ...options } = {}) {
  const script = (bundled && process.env.TEST_BUNDLE) || COMMAND;
  return launch(process.execPath, [script, ...args], env, options);
}

/** Waits for a command to end, and gives its `code`, `stdout` and `stderr`. */
export async function finished(handle) {
  await handle.exited;
  return handle;
}

export async function cleanUp() {
  for (const child of [...children].reverse()) await child.stop();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** For a script: Ctrl-C or a kill also ends the programs that it started, at once, so that nothing restarts them. */
export function cleanUpOnSignal() {
  function end() {
    for (const { pid } of children) signalFamily(pid, 'SIGKILL');
    for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    process.exit(1);
  }
  process.once('SIGINT', end).once('SIGTERM', end);
}
