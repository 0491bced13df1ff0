import type { ResultRow } from '../../client/index.js';
import { Time } from '../parts/basics.js';
import type { Columns } from '../parts/table.js';

type Seen = Pick<ResultRow, 'firstSeen' | 'lastSeen'>;

/** The columns for when rows were first and last seen, if any of them has a time. */
export const seenColumns = (rows: Seen[]): Columns<Seen> =>
  rows.some(({ firstSeen }) => firstSeen)
    ? {
        'First seen': ({ firstSeen }) => firstSeen && <Time at={firstSeen} />,
        'Last seen': ({ lastSeen }) => lastSeen && <Time at={lastSeen} />,
      }
    : {};
