import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

/** A page's fenced blocks as `{ language, code, line, section }`. `section` counts the headings above. */
export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = [];
  let section = 0;
  for (const match of text.matchAll(/^#+ |^( *)```(\w*)\n(.*?)^\1```$/gms)) {
    const [, indent, language, code] = match;
    if (code === undefined) section++;
    else {
      const line = text.slice(0, match.index).split('\n').length;
      blocks.push({ language, code: code.replace(new RegExp(`^${indent}`, 'gm'), ''), line, section });
    }
  }
  return blocks;
}

/** A page's shell blocks. A `json` or `text` block that comes next in the same section is one's `answer`. */
export function examplesOf(page) {
  return blocksOf(page).flatMap((block, index, blocks) => {
    if (block.language !== 'sh') return [];
    const next = blocks[index + 1];
    const isAnswer = next?.section === block.section && ['json', 'text'].includes(next.language);
    return [{ ...block, answer: isAnswer ? next : undefined }];
  });
}

/** The parts of `value` that `shape` shows. Text that ends in three dots stands for any that starts alike. */
export function shortened(value, shape) {
  if (typeof shape === 'string' && shape.endsWith('...') && typeof value === 'string')
    return value.startsWith(shape.slice(0, -3)) ? shape : value;
  if (typeof shape !== 'object' || shape === null || value == null) return value;
  if (Array.isArray(shape)) return value.map((item, index) => shortened(item, shape[index]));
  return Object.fromEntries(Object.keys(shape).map((key) => [key, shortened(value[key], shape[key])]));
}
