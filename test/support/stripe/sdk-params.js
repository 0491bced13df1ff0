import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../command.js';

/** The names that one of the SDK's interfaces of parameters allows, such as `RefundCreateParams` in `Refunds`. */
export function sdkParams(resource, name) {
  const types = readFileSync(join(ROOT, 'node_modules/stripe/esm/resources', `${resource}.d.ts`), 'utf8');
  const [, indent, body] = new RegExp(
    `^( *)(?:export )?interface ${name}(?: extends \\w+)? \\{\\n([^]*?)^\\1\\}`,
    'm',
  ).exec(types);
  const own = [...body.matchAll(new RegExp(`^${indent} {4}(\\w+)\\??:`, 'gm'))].map(([, param]) => param);
  return name.endsWith('ListParams') ? [...own, 'limit', 'starting_after', 'ending_before'] : own;
}
