import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ROOT } from './command.js';

export const ALERTS_FILE = join(ROOT, 'docker/prometheus-alerts.yml');

export const alertQueries = () =>
  parse(readFileSync(ALERTS_FILE, 'utf8')).groups.flatMap(({ rules }) => rules.map(({ expr }) => expr));

/** With Grafana's variable filled in. */
export const dashboardQueries = () =>
  JSON.parse(readFileSync(join(ROOT, 'docker/grafana-dashboard.json'), 'utf8')).panels.flatMap(
    ({ targets }) => targets.map(({ expr }) => expr.replaceAll('$__rate_interval', '1m')),
  );

const LABEL_LISTS = /\bby \(([^)]*)\)|\{([^}]*)\}/g;
/** A word that is not a function, an operator or a duration's unit. */
const METRIC = /(?<![\w.])(?!(?:and|or|unless|offset)\b)[a-z_]\w*\b(?!\s*\()/gi;

/** The metrics that a PromQL query names, and the labels that it matches or groups by. */
export function namesIn(query) {
  const bare = query.replace(/"[^"]*"/g, '');
  return {
    metrics: bare.replace(LABEL_LISTS, '').match(METRIC),
    labels: [...bare.matchAll(LABEL_LISTS)].flatMap(([, by, matchers]) => (by ?? matchers).match(/\w+/g)),
  };
}
