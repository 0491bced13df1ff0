import type { ComponentChildren, VNode } from 'preact';
import type { Batch, ListedSaga, LookupJob, Order } from '../../client/index.js';
import { count } from '../../domain/words.js';
import { batchName } from '../batch/words.js';
import { linkTo } from '../location.js';
import { headline } from '../lookup/words.js';
import { withCurrency } from '../order/money.js';
import { Badge, Time } from '../parts/basics.js';

/** Anything that has a page, as one line of a mixed list. */
export interface Item {
  kind: string;
  name: string;
  href: string;
  detail: ComponentChildren;
  status?: string;
  at?: string | undefined;
}

export const lookupItem = (job: LookupJob): Item => ({
  kind: 'Lookup',
  name: job.target,
  href: linkTo('lookups', job.jobId),
  detail: headline(job),
  status: job.status,
  at: job.createdAt,
});

export const batchItem = (batch: Batch): Item => ({
  kind: 'Batch',
  name: batchName(batch),
  href: linkTo('batches', batch.batchId),
  detail:
    batch.done < batch.total
      ? `${count(batch.done)} done`
      : batch.services.map(({ service }) => service).join(', '),
  status: batch.status,
  at: batch.createdAt,
});

export const orderItem = ({ orderId, orderNumber, total, currency, status, createdAt }: Order): Item => ({
  kind: 'Order',
  name: orderNumber,
  href: linkTo('orders', orderId),
  detail: withCurrency(total, { currency }),
  status,
  at: createdAt,
});

export const sagaItem = ({ sagaId, type, reference, reason, status, createdAt }: ListedSaga): Item => ({
  kind: 'Saga',
  name: reference ? `${type} ${reference}` : type,
  href: linkTo('sagas', sagaId),
  detail: reason,
  status,
  at: createdAt,
});

export function Items({ of: items }: { of: Item[] }): VNode {
  return (
    <ul class="mixed-items">
      {items.map(({ kind, name, href, detail, status, at }) => (
        <li key={href}>
          <span class="quiet kind">{kind}</span>
          <div class="what">
            <a href={href}>{name}</a> {status && <Badge status={status} />}
            <div>{detail}</div>
          </div>
          <span class="quiet">{at && <Time at={at} />}</span>
        </li>
      ))}
    </ul>
  );
}
