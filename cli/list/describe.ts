import type { RangeList } from '../../client/index.js';
import { quote } from '../../domain/errors.js';
import { contentsOf, isPending } from '../../domain/list/describe.js';
import { roughDuration } from '../../domain/time.js';
import { counted } from '../../domain/words.js';
import { printable } from '../terminal.js';

/** A headline, and below it whatever there is to know. */
export function describeList(list: RangeList): string {
  const { name, format, updatedAt, url, refreshHours, error, unreadable, unreadableLines } = list;
  const age = updatedAt && roughDuration(Math.max(0, Date.now() - Date.parse(updatedAt)));
  const lines = [
    `${name}: ${age ? `${contentsOf(list)}, read as ${format ?? ''} ${age} ago` : 'no copy yet'}`,
    url && `from ${[url].flat().join(' and ')}, every ${counted(refreshHours ?? 0, 'hour')}`,
    list.credit,
    isPending(list) &&
      `The first fetch has not ended${age ? ', so the earlier copy stays in use' : ''}. It needs a worker for the queue "lists".`,
    error && `The last fetch failed${age ? ', so the earlier copy stays in use' : ''}. ${error}`,
    ...list.warnings,
    unreadable > 0 && `${counted(unreadable, 'line')} could not be read:`,
    ...unreadableLines.map(({ line, text, reason }) => `  line ${line}, ${quote(text)}: ${reason}`),
    unreadable > unreadableLines.length && `  and ${unreadable - unreadableLines.length} more`,
  ];
  return `${lines.flatMap((line) => (line ? printable(line) : [])).join('\n  ')}\n`;
}
