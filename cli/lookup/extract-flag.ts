import { InvalidArgumentError } from 'commander';

export function parseExtract(value: string): true | 'all' {
  if (value !== 'all' && value !== 'true') throw new InvalidArgumentError('It takes all, or no value.');
  return value === 'all' ? value : true;
}

/** Gives a bare `--extract` its value, or the parser would take the next word for it, as in `--extract -`. */
export const withExtractValue = (args: string[]): string[] =>
  args.map((arg, index) =>
    arg === '--extract' && args[0] === 'lookup' && args[index + 1] !== 'all' ? '--extract=true' : arg,
  );
