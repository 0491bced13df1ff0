import { factsOf, type Totals } from '../../../domain/batch/summary.js';
import { joined } from '../../../domain/lookup/describe.js';
import type { ResultRow } from '../../../domain/lookup/table.js';
import type { Batch } from '../../../store/batch/read.js';
import type { BatchSummary } from './schemas.js';

function topTargetView({
  target,
  hits,
  firstSeen,
  lastSeen,
  results,
}: ResultRow): BatchSummary['topTargets'][number] {
  const { country = null, asn, organization } = factsOf('GeoIP', results.GeoIP?.result ?? null) ?? {};
  const { lists = [] } = factsOf('Lists', results.Lists?.result ?? null) ?? {};
  const network = asn == null ? null : joined(' ', `AS${asn}`, organization);
  return { target, hits, firstSeen, lastSeen, country, network, lists: [...lists] };
}

export function summaryView(
  { timeline }: Batch,
  { total, done, hits, tally, top }: Totals,
  limit: number,
): BatchSummary {
  return {
    total,
    done,
    hits,
    topTargets: top.map(topTargetView),
    timeline,
    countries: tally.top('countries', limit),
    networks: tally.top('networks', limit),
    lists: tally.top('lists', limit),
    errors: tally.top('errors', limit),
    geoData: tally.geoData ?? null,
  };
}
