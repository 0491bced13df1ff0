import type { ServiceResult } from '../../api/lookup/schemas.js';
import { describeResult, joined } from '../../domain/lookup/describe.js';
import type { ResultRow } from '../../domain/lookup/table.js';
import { paint, printable } from '../terminal.js';
import type { Job } from './job.js';

const LABEL_WIDTH = 12;

type Shown = Pick<ServiceResult, 'service' | 'result' | 'errorCode'> &
  Partial<Pick<ServiceResult, 'errorMessage' | 'cachedAt'>>;

/** The date and credit of GeoIP data, which its licence wants shown with it. */
function creditOf({ service, result }: Shown): string[] {
  if (service !== 'GeoIP' || !result?.found || typeof result.source !== 'string') return [];
  const date = typeof result.builtAt === 'string' && `data of ${result.builtAt.slice(0, 10)}`;
  return [paint('dim', `  ${''.padEnd(LABEL_WIDTH)}${printable(joined(': ', date, result.source))}`)];
}

function block({ service, result, errorCode, errorMessage, cachedAt }: Shown): string[] {
  const lines = result ? describeResult(service, result) : [joined(': ', errorCode, errorMessage)];
  const texts = lines.filter(Boolean).map(printable);
  const facts = (texts.length > 0 ? texts : ['no details']).map((text, index) => {
    const label = paint('cyan', (index === 0 ? service : '').padEnd(LABEL_WIDTH));
    return `  ${label}${result ? text : paint('red', text)}${index === 0 && cachedAt ? paint('dim', ' (cached)') : ''}`;
  });
  return [...facts, ...creditOf({ service, result, errorCode })];
}

/** A job as a person reads it. */
export function summaryOf({ target, targetType, status, results, workflowUrl }: Job): string {
  const address = targetType === 'Domain' && results.map(({ result }) => result?.address).find(Boolean);
  const title = joined(
    ' ',
    paint('bold', target),
    typeof address === 'string' && `(${address})`,
    status === 'Cancelled' && 'was cancelled',
  );
  const run = workflowUrl && paint('dim', `  ${'Run'.padEnd(LABEL_WIDTH)}${workflowUrl}`);
  return `${joined('\n', title, ...results.flatMap(block), run)}\n`;
}

export function summaryOfRow({ target, firstSeen, lastSeen, results }: ResultRow): string {
  const blocks = Object.entries(results).flatMap(([service, ended]) =>
    ended ? block({ service, ...ended }) : [],
  );
  const times = [...new Set([firstSeen, lastSeen])].join(' to ');
  const seen = firstSeen ? [`  ${paint('cyan', 'Seen'.padEnd(LABEL_WIDTH))}${times}`] : [];
  return `${[paint('bold', target), ...seen, ...blocks].join('\n')}\n`;
}
