import type { VNode } from 'preact';
import type { Batch } from '../../client/index.js';
import { Card, count, counted, Time } from '../parts/basics.js';

function timeLeft(seconds: number | null): string {
  if (seconds === null) return 'The time left is not known yet.';
  if (seconds < 90) return `About ${counted(Math.max(1, seconds), 'second')} left.`;
  if (seconds < 90 * 60) return `About ${counted(Math.round(seconds / 60), 'minute')} left.`;
  return `About ${counted(Math.round(seconds / 3600), 'hour')} left.`;
}

export function Progress({ of: { services, total, secondsLeft, completedAt } }: { of: Batch }): VNode {
  return (
    <Card title="Progress">
      {!completedAt && <p>{timeLeft(secondsLeft)}</p>}
      <div class="service-progress">
        {services.map(({ service, done, failed, waiting }) => (
          <div>
            <label>
              {service}: {count(done)} of {count(total)}
              {failed > 0 && `, ${count(failed)} failed`}
              <progress value={done} max={total} />
            </label>
            {waiting.map(({ host, rows, until }) => (
              <p class="quiet">
                {count(rows)} wait for {host ? `the quota of ${host}` : 'another try'}, until{' '}
                <Time at={until} clockOnly />
              </p>
            ))}
          </div>
        ))}
      </div>
    </Card>
  );
}
