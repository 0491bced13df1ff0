import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { chartFacts } from '../../domain/batch/overview.js';
import type { Timeline } from '../../domain/batch/timeline.js';
import { count, counted } from '../../domain/words.js';
import { Card, Time, timeInWords } from '../parts/basics.js';
import { Table } from '../parts/table.js';

const HEIGHT = 100;
/** Beside a tall peak, a single hit must still look different from none. */
const LEAST_HEIGHT = 1.5;

/** `batchHits` are the hits of the batch's rows, which are fewer than the file's if targets were left out. */
export function HitsChart({ timeline, batchHits }: { timeline: Timeline; batchHits: number }): VNode | null {
  const [wasOpened, setOpened] = useState(false);
  const facts = chartFacts(timeline);
  if (!facts) return null;
  const { step, start, end, peak, hits } = facts;
  const { points, stepSeconds } = timeline;
  const withSeconds = stepSeconds < 60;
  return (
    <Card title="Hits over time">
      <figure class="hits-chart">
        <svg
          viewBox={`0 0 ${points.length} ${HEIGHT}`}
          preserveAspectRatio="none"
          role="img"
          aria-label="Hits over time, as bars"
        >
          {points.map((point, index) => {
            const height = point.hits && Math.max(LEAST_HEIGHT, (HEIGHT * point.hits) / peak.hits);
            return (
              <g>
                <title>{`${timeInWords(point.at, withSeconds)}: ${counted(point.hits, 'hit')}`}</title>
                <rect class="step" x={index} width={1} height={HEIGHT} />
                <rect class="hits" x={index + 0.1} y={HEIGHT - height} width={0.8} height={height} />
              </g>
            );
          })}
        </svg>
        <div class="ends quiet">
          <Time at={start} withSeconds={withSeconds} /> <Time at={end} withSeconds={withSeconds} />
        </div>
        <figcaption>
          Each bar is {step}. The peak is {counted(peak.hits, 'hit')}, at{' '}
          <Time at={peak.at} withSeconds={withSeconds} />.
          {hits > batchHits && ' The chart also counts the targets that were left out.'}
        </figcaption>
      </figure>
      <details class="chart-numbers" onToggle={() => setOpened(true)}>
        <summary class="quiet">Show the numbers</summary>
        {wasOpened && (
          <Table
            rows={points}
            columns={{
              From: ({ at }) => <Time at={at} withSeconds={withSeconds} />,
              Hits: (point) => count(point.hits),
            }}
          />
        )}
      </details>
    </Card>
  );
}
