import { readdirSync, readFileSync } from 'node:fs';
import { readTargetFile } from '../../../dist/formats/targets/target-file.js';
import { timesOf } from '../../support/tallies.js';

const FOLDER = new URL('samples/', import.meta.url);
const NOW = new Date('2026-12-01T00:00:00Z');

/** Each sample is `<layout>.log` or `<layout>.<variant>.log`, beside a JSON file with what it must give. */
export const SAMPLES = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.log'))
  .map((file) => ({
    name: file.slice(0, -4),
    layout: file.split('.')[0],
    text: readFileSync(new URL(file, FOLDER), 'utf8'),
    expected: JSON.parse(readFileSync(new URL(file.replace(/log$/, 'json'), FOLDER), 'utf8')),
  }));

const iso = (seconds) => new Date(1000 * seconds).toISOString().replace('.000', '');

/** Reads lines, text or bytes, and gives the result in the shape of a sample's JSON file. */
export async function readLog(content, options = {}) {
  const bytes = Buffer.from(Array.isArray(content) ? content.join('\n') : content);
  const list = await readTargetFile(bytes, { now: NOW, ...options });
  return {
    hits: Object.fromEntries(
      [...list.inputs.keys()].map((target) => [target, list.tallies.get(target)?.hits ?? 1]),
    ),
    seen: Object.fromEntries([...timesOf(list)].map(([target, times]) => [target, times.map(iso)])),
    skipped: list.readAs.skippedLines,
    rejected: list.rejectedCount,
    reasons: list.rejected.map(({ reason }) => reason),
    readAs: list.readAs,
  };
}
