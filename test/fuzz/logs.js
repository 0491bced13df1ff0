import fc from 'fast-check';
import { readTargetFile } from '../../dist/formats/targets/target-file.js';
import { SAMPLES } from '../formats/logs/support.js';
import { mutatedFile } from './mutations.js';

const HOSTILE_LENGTH = 250_000;
const TEXTS = SAMPLES.map(({ text }) => text);

const sometimes = (...values) => fc.constantFrom(...Array(3 * values.length), ...values);
const options = fc.record({
  column: sometimes('1', 'SRC', ['c-ip', 'src_ip']),
  timezone: sometimes('Europe/Berlin'),
  isProxy: sometimes((address) => address.startsWith('203.')),
});

/** A sample with one more line, in which a few characters repeat so often that more than linear time would show. */
const withHostileLine = fc
  .tuple(fc.constantFrom(...TEXTS), fc.nat(), fc.nat(), fc.integer({ min: 1, max: 24 }), fc.boolean())
  .map(([text, whichLine, where, length, keepsEnd]) => {
    const lines = text.trimEnd().split('\n');
    const line = lines[whichLine % lines.length] || '-';
    const at = where % line.length;
    const repeats = ''.padEnd(HOSTILE_LENGTH, line.slice(at, at + length));
    return Buffer.from(`${text}${line.slice(0, at)}${repeats}${keepsEnd ? line.slice(at) : '!'}\n`);
  });

const read = ([bytes, chosen]) => readTargetFile(bytes, chosen);

export const LOG_PARSERS = {
  log: [fc.tuple(mutatedFile(TEXTS), options), read],
  'log with a hostile line': [fc.tuple(withHostileLine, options), read],
};
