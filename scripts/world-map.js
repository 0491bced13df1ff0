// Turns Natural Earth's countries into the SVG paths of the console's map.
import { createRequire } from 'node:module';
import { geoNaturalEarth1, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';

const require = createRequire(import.meta.url);

const WIDTH = 1000;
/** These have no ISO number. Their addresses are located under these codes. */
const CODES = { Kosovo: 'XK', 'N. Cyprus': 'CY', Somaliland: 'SO' };

function countriesAt(scale) {
  const atlas = require(`world-atlas/countries-${scale}.json`);
  return feature(atlas, atlas.objects.countries)
    .features.map((country) => ({
      ...country,
      code: country.id ? new Intl.Locale(`und-${country.id}`).region : CODES[country.properties.name],
    }))
    .filter(({ code }) => code && code !== 'AQ');
}

/** By country code, an outline for each country, or a point for one as small as Singapore. */
export function worldMap() {
  const features = countriesAt('110m');
  const world = { type: 'FeatureCollection', features };
  const path = geoPath(geoNaturalEarth1().rotate([-11, 0]).fitWidth(WIDTH, world)).digits(1);
  const outlines = {};
  for (const country of features) outlines[country.code] = (outlines[country.code] ?? '') + path(country);
  const small = countriesAt('50m').filter(({ code }) => !outlines[code]);
  const points = Object.fromEntries(
    small.map((country) => [country.code, path.centroid(country).map(Math.round)]),
  );
  return { width: WIDTH, height: Math.ceil(path.bounds(world)[1][1]), outlines, points };
}
