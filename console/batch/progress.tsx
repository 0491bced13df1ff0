import type { VNode } from 'preact';
import type { Batch } from '../../client/index.js';
import { roughDuration, SECOND } from '../../domain/time.js';
import { count } from '../../domain/words.js';
import { Card, Time } from '../parts/basics.js';

const timeLeft = (seconds: number | null): string =>
  seconds === null
    ? 'The time left is not known yet.'
    : `About ${roughDuration(Math.max(1, seconds) * SECOND)} left.`;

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
                <Time at={until} withSeconds />
              </p>
            ))}
          </div>
        ))}
      </div>
    </Card>
  );
}
