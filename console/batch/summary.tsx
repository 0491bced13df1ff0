import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Batch, BatchSummary } from '../../client/index.js';
import type { Facet, SummaryEntry } from '../../domain/batch/summary.js';
import { count, counted, share } from '../../domain/words.js';
import { linkTo } from '../location.js';
import { Card } from '../parts/basics.js';
import { HitsChart } from './chart.js';
import { conditionOf, toggle } from './filters.js';
import { WorldMap } from './map.js';
import { TopTargets } from './top.js';

/** The most that the API gives. */
export const MAX_ENTRIES = 1000;
const FIRST_BARS = 7;

interface SummaryProps {
  batch: Batch;
  summary: BatchSummary;
  where: string[];
}

const nameOf = (facet: Facet, { key, name }: SummaryEntry): string =>
  facet === 'networks' && name !== key ? `${key} ${name}` : name;

function Bars({
  facet,
  empty,
  batch,
  summary,
  where,
}: SummaryProps & { facet: Facet; empty: ComponentChildren }): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const entries = summary[facet];
  const most = entries[0]?.hits;
  if (most === undefined) return <p class="quiet">{batch.completedAt ? empty : 'None so far.'}</p>;
  return (
    <div>
      <ul class={`facet-bars ${facet}`}>
        {(showsAll ? entries : entries.slice(0, FIRST_BARS)).map((entry) => (
          <li key={entry.key}>
            <button
              aria-pressed={where.includes(conditionOf(facet, entry))}
              title={`${nameOf(facet, entry)}: ${counted(entry.hits, 'hit')}, ${counted(entry.targets, 'target')}`}
              onClick={() => toggle(where, facet, entry)}
            >
              <span class="fill" style={{ width: `${(100 * entry.hits) / most}%` }} />
              <span class="name">{nameOf(facet, entry)}</span> <span>{count(entry.hits)}</span>{' '}
              <span class="share">{share(entry.hits, summary.hits)}</span>
            </button>
          </li>
        ))}
      </ul>
      {entries.length > FIRST_BARS && (
        <button class="as-link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll
            ? 'Show fewer'
            : `Show ${entries.length === MAX_ENTRIES ? 'the top' : 'all'} ${count(entries.length)}`}
        </button>
      )}
    </div>
  );
}

export function Summary(props: SummaryProps): VNode {
  const { batch, summary, where } = props;
  const asked = (name: string): boolean => batch.services.some(({ service }) => service === name);
  const sizeOf = ({ length }: SummaryEntry[]): string =>
    `${count(length)}${length === MAX_ENTRIES ? '+' : ''}`;
  const figures = {
    Hits: count(summary.hits),
    'Distinct targets': count(summary.total),
    ...(asked('GeoIP') && { Countries: sizeOf(summary.countries), Networks: sizeOf(summary.networks) }),
    'With an error': count(batch.failed),
  };
  return (
    <>
      <dl class="batch-figures">
        {Object.entries(figures).map(([name, figure]) => (
          <div>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {summary.timeline && <HitsChart timeline={summary.timeline} batchHits={summary.hits} />}
      <TopTargets batchId={batch.batchId} summary={summary} />
      {asked('GeoIP') ? (
        <Card title="Countries">
          <div class="map-and-bars">
            <div>
              <WorldMap
                countries={summary.countries}
                chosen={
                  summary.countries.find((country) => where.includes(conditionOf('countries', country)))?.key
                }
                choose={(country) => toggle(where, 'countries', country)}
              />
            </div>
            <Bars {...props} facet="countries" empty="No target could be located." />
          </div>
        </Card>
      ) : (
        <p class="quiet">This batch did not ask GeoIP, so it has no map, countries or networks.</p>
      )}
      <div class="cards">
        {asked('GeoIP') && (
          <Card title="Networks">
            <Bars {...props} facet="networks" empty="No target is in a known network." />
          </Card>
        )}
        <div class="stacked-cards">
          <Card title="Lists">
            <Bars
              {...props}
              facet="lists"
              empty={
                <>
                  {asked('Lists')
                    ? 'No target is on one of your lists.'
                    : 'This batch did not ask the service Lists.'}{' '}
                  <a href={linkTo('lists')}>Add a list</a>
                </>
              }
            />
          </Card>
          <Card title="Errors">
            <Bars {...props} facet="errors" empty="None." />
          </Card>
        </div>
      </div>
    </>
  );
}
