import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { messageOf } from '../../domain/errors.js';
import { parseSources } from '../../domain/source-file.js';

/** The path of a JSON file, read into its sources. */
export const sourcesFile = z.string().transform((path, context) => {
  try {
    const parsed = parseSources(readFileSync(path));
    if ('sources' in parsed) return parsed.sources;
    for (const fault of parsed.faults) context.addIssue(fault);
  } catch (error) {
    context.addIssue(`must name a JSON file that can be read: ${messageOf(error)}`);
  }
  return z.NEVER;
});
