import type { VNode } from 'preact';
import type { SummaryEntry } from '../../domain/batch/summary.js';
import { count, counted } from '../../domain/words.js';
import { useLoad } from '../hooks.js';
import { Loaded } from '../parts/states.js';

/** What scripts/world-map.js writes. */
interface World {
  width: number;
  height: number;
  outlines: Record<string, string>;
  points: Record<string, [x: number, y: number]>;
}

interface MapProps {
  countries: SummaryEntry[];
  chosen: string | undefined;
  choose: (country: SummaryEntry) => void;
}

const SHADES = [1, 2, 3, 4, 5];

async function loadWorld(signal: AbortSignal): Promise<World> {
  const response = await fetch('console/world.json', { signal });
  if (!response.ok) throw new Error(`The map could not be loaded: the server answered ${response.status}.`);
  return (await response.json()) as World;
}

/** The keyboard reaches the same countries through their bars. */
export function WorldMap({ countries, chosen, choose }: MapProps): VNode {
  const most = countries[0]?.hits ?? 1;
  const byCode = new Map(countries.map((country) => [country.key, country]));

  function marked(country: SummaryEntry): { class: string; onClick: () => void; children: VNode } {
    // On a linear scale, one busy country would leave all others pale.
    const shade = Math.ceil(SHADES.length * Math.cbrt(country.hits / most));
    return {
      class: `shade-${shade}${country.key === chosen ? ' chosen' : ''}`,
      onClick: () => choose(country),
      children: (
        <title>{`${country.name}: ${counted(country.hits, 'hit')}, ${counted(country.targets, 'target')}`}</title>
      ),
    };
  }

  return (
    <Loaded of={useLoad(loadWorld)}>
      {({ width, height, outlines, points }) => (
        <figure class="world">
          <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label="Hits by country, on a world map">
            {Object.entries(outlines).map(([code, outline]) => {
              const country = byCode.get(code);
              return <path d={outline} data-country={code} {...(country && marked(country))} />;
            })}
            {countries.map((country) => {
              const point = points[country.key];
              return (
                point && (
                  <circle cx={point[0]} cy={point[1]} r={6} data-country={country.key} {...marked(country)} />
                )
              );
            })}
          </svg>
          {most > 1 && (
            <figcaption class="quiet">
              1 hit{' '}
              {SHADES.map((shade) => (
                <span class={`shade-${shade}`} />
              ))}{' '}
              {count(most)} hits
            </figcaption>
          )}
        </figure>
      )}
    </Loaded>
  );
}
