import { importBuilt } from './built.js';

/** A setting's limits cannot be read from outside, so each is offered these values. Only add to them. */
const SAMPLES = [
  ...[0, 0.1, 1, 2, 16, 60, 1000, 3600, 10_000, 36_500, 65_535, 86_400, 604_800, 876_000, 1e6, 1e8].map(
    String,
  ),
  ...'on off true false loopback trace debug info warn error fatal silent'.split(' '),
  ...'postgres redis sandbox stripe EUR 127.0.0.1 ::1 localhost:7233 10.0.0.0/8,fd00::/8'.split(' '),
  ...['http', 'https', 'postgres', 'postgresql', 'redis', 'rediss'].map(
    (scheme) => `${scheme}://host.example`,
  ),
  'de=https://rdap.example/',
];

/** Each setting's default, or null, and the sample values that it accepts. */
export async function readSettingsOffer(checkout) {
  const { readSettings } = await importBuilt(checkout, 'runtime/settings/index.js');
  const { settingsSchema } = await importBuilt(checkout, 'runtime/settings/schema.js');
  const defaults = readSettings({});
  return Object.fromEntries(
    Object.entries(settingsSchema.shape).map(([name, schema]) => [
      name,
      {
        default: defaults[name] ?? null,
        accepts: SAMPLES.filter((sample) => schema.safeParse(sample).success),
      },
    ]),
  );
}
