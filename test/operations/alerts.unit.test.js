import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { scratchFolder } from '../support/command.js';
import { ALERTS_FILE, dashboardQueries } from '../support/monitoring.js';
import { describeWith } from '../support/programs.js';

function promtool(...words) {
  const { status, stdout, stderr } = spawnSync('promtool', words, { encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

function saved(document) {
  const path = join(scratchFolder(), 'file.yml');
  writeFileSync(path, stringify(document));
  return path;
}

/** A case for `promtool test rules`: with these series, a sample a minute, just these alerts fire at that time. */
const firing = (alerts, time, series) => ({
  interval: '1m',
  input_series: Object.entries({ sagather_postgres_up: '1x30', ...series }).map(([series, values]) => ({
    series,
    values,
  })),
  promql_expr_test: [
    {
      expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
      eval_time: time,
      exp_samples: alerts.map((name) => ({ labels: `{alertname="Sagather${name}"}`, value: 1 })),
    },
  ],
});

describeWith('promtool')('promtool', () => {
  it('accepts the alert rules', () => {
    assert.match(promtool('check', 'rules', ALERTS_FILE), /SUCCESS: [1-9]\d* rules/);
  });

  it("accepts the dashboard's queries", () => {
    const rules = dashboardQueries().map((expr, index) => ({ record: `query_${index}`, expr }));
    assert.match(
      promtool('check', 'rules', saved({ groups: [{ name: 'dashboard', rules }] })),
      /SUCCESS: [1-9]/,
    );
  });

  it('sees alerts fire on faults, once for all processes, and not otherwise', () => {
    const everywhere = (name, values) => ({
      [`${name}{instance="a"}`]: values,
      [`${name}{instance="b"}`]: values,
    });
    const gauges = (count, sweepAge) => ({
      ...everywhere('sagather_dead_gather_callbacks', count),
      ...everywhere('sagather_disabled_subscriptions', count),
      ...everywhere('sagather_orders_needing_attention', count),
      ...everywhere('sagather_runs_lost_repeatedly', count),
      ...everywhere('sagather_sagas_needing_attention', count),
      ...everywhere('sagather_sweep_age_seconds', sweepAge),
    });
    const oneError = { 'sagather_http_requests_total{status="500"}': '_ _ 1x28' };
    const tests = [
      firing([], '30m', { ...gauges('0x30', '20x30'), sagather_sweep_failures_total: '0 1x29' }),
      firing(
        [
          'DeadGatherCallbacks',
          'SubscriptionDisabled',
          'OrdersNeedAttention',
          'RunsLostRepeatedly',
          'SagasNeedAttention',
          'SweepStalled',
        ],
        '30m',
        gauges('1x30', '0+60x30'),
      ),
      firing(['SweepFails'], '30m', { sagather_sweep_failures_total: '0+2x30' }),
      firing(['UndoNotFound'], '5m', everywhere('sagather_undos_not_found_total', '0 0 1x28')),
      firing([], '5m', everywhere('sagather_undos_not_found_total', '0x30')),
      firing(['InternalErrors'], '5m', oneError),
      firing([], '20m', oneError),
      firing(['NotScraped'], '20m', { sagather_postgres_up: '1 stale' }),
    ];
    assert.match(promtool('test', 'rules', saved({ rule_files: [ALERTS_FILE], tests })), /SUCCESS/);
  });
});
