import type { Totals } from '../../../domain/batch/summary.js';
import type { BatchSummary } from './schemas.js';

export function summaryView({ total, done, hits, tally }: Totals, limit: number): BatchSummary {
  return {
    total,
    done,
    hits,
    countries: tally.top('countries', limit),
    networks: tally.top('networks', limit),
    lists: tally.top('lists', limit),
    errors: tally.top('errors', limit),
    geoData: tally.geoData ?? null,
  };
}
