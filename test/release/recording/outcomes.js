import { until } from '../../support/until.js';
import { compareAnswers } from '../compare/answers.js';
import { ask } from './ask.js';

/** Waits until a piece of unfinished work shows the fields that it should end with. */
export function reachOutcome(api, keys, { what, path, body }) {
  const reached = async () => {
    const faults = compareAnswers(body, (await ask(api, keys, { path })).body);
    if (faults.length > 0) throw new Error(faults.join('\n'));
    return true;
  };
  return until(what, reached, { everyMs: 100 });
}
