import { execFile } from 'node:child_process';
import { commandOf } from './built.js';

function printed(checkout, args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [commandOf(checkout), ...args], { env: {} }, (_error, stdout, stderr) =>
      resolve(stdout + stderr),
    );
  });
}

/** The `[term, description]` pairs under one heading of a help text. */
function section(help, heading) {
  const [, body = ''] = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, 'm').exec(help) ?? [];
  const lines = body.replace(/\n {3,}/g, '  ').match(/\S.*/g) ?? [];
  return lines.map((line) => line.split(/ {2,}/)).map(([term, ...rest]) => [term, rest.join(' ')]);
}

/** Only what the argument parser adds to a description: it prints these values as JSON. */
function valuesIn(description) {
  const [, choices] = /choices: ("[^"]*"(?:, "[^"]*")*)/.exec(description) ?? [];
  const [, fallback] = /default: ("[^"]*"|\d+|true|false)[,)]/.exec(description) ?? [];
  return {
    ...(choices && { choices: JSON.parse(`[${choices}]`) }),
    ...(fallback && { default: JSON.parse(fallback) }),
  };
}

/** The parser names a missing mandatory flag before an unknown one, and either keeps the command from running. */
async function mandatoryFlags(checkout, path, flags, found = []) {
  const given = found.flatMap((flag) => [flag, flags[flag].choices?.[0] ?? '1']);
  const complaint = await printed(checkout, [...path, ...given, '--no-such-flag']);
  const [, missing] = /required option '.*?(--[\w-]+)/.exec(complaint) ?? [];
  return missing ? mandatoryFlags(checkout, path, flags, [...found, missing]) : found;
}

/** Each command by its words, such as `sagather keys create`, with its arguments and flags. */
export async function readCommands(checkout, path = []) {
  const help = await printed(checkout, [...path, '--help']);
  const subcommands = section(help, 'Commands')
    .map(([term]) => term.split(/[ |]/)[0])
    .filter((name) => name !== 'help');

  const descriptions = Object.fromEntries(section(help, 'Arguments'));
  const args = [...help.split('\n')[0].matchAll(/([<[])([\w-]+)(\.\.\.)?[>\]]/g)]
    .filter(([, , name]) => name !== 'options' && name !== 'command')
    .map(([, bracket, name, dots]) => ({
      required: bracket === '<',
      variadic: Boolean(dots),
      ...valuesIn(descriptions[name] ?? ''),
    }));

  const flags = {};
  // A command may group its flags under headings of its own.
  const entries = [...help.matchAll(/^([A-Z][\w ]*):$/gm)].flatMap(([, heading]) => section(help, heading));
  for (const [term, description] of entries.filter(([term]) => term.startsWith('-'))) {
    for (const flag of term.match(/(?<=^| )--?[\w-]+/g))
      flags[flag] = { required: false, needsValue: term.includes('<'), ...valuesIn(description) };
  }
  if (subcommands.length === 0)
    for (const flag of await mandatoryFlags(checkout, path, flags)) flags[flag].required = true;

  const below = await Promise.all(subcommands.map((name) => readCommands(checkout, [...path, name])));
  return Object.assign({ [['sagather', ...path].join(' ')]: { arguments: args, flags } }, ...below);
}
