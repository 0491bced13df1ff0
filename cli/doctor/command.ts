import { messageOf, StartupError } from '../../domain/errors.js';
import { readSettings, type Settings } from '../../runtime/settings/index.js';
import { settingWarnings } from '../../runtime/settings/warnings.js';
import { paint, print, printable } from '../terminal.js';
import { checkBucket } from './bucket.js';
import { fail, ok, sentence, warn, type Finding } from './finding.js';
import { checkGeoIp, checkPing, checkResolvers } from './lookup.js';
import { checkPostgres } from './postgres.js';
import { checkRedis } from './redis.js';
import { checkSecrets } from './secrets.js';
import { checkTemporal } from './temporal.js';

type Check = (settings: Settings) => Promise<Finding | Finding[]>;

const COLOURS = { ok: 'green', warn: 'yellow', FAIL: 'red' } as const;

function checkSettings(settings: Settings): Promise<Finding[]> {
  const risks = settingWarnings(settings).map((warning) => warn(sentence(warning)));
  return Promise.resolve(risks.length > 0 ? risks : [ok('None is risky.')]);
}

const CHECKS: Record<string, Check> = {
  Postgres: checkPostgres,
  Temporal: checkTemporal,
  Redis: checkRedis,
  Bucket: checkBucket,
  Secrets: checkSecrets,
  Ping: checkPing,
  Resolvers: checkResolvers,
  GeoIP: checkGeoIp,
  Settings: checkSettings,
};

/** Starts every check at once. Settings that cannot be read leave nothing else to check. */
function startChecks(): [name: string, findings: Promise<Finding[]>][] {
  try {
    const settings = readSettings();
    return Object.entries(CHECKS).map(([name, check]) => [
      name,
      check(settings).then(
        (found) => [found].flat(),
        (error: unknown) => [fail(sentence(messageOf(error)))],
      ),
    ]);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    return [['Settings', Promise.resolve(error.message.split('\n').map(fail))]];
  }
}

/** `sagather doctor`. It leaves everything as it was, and starts no server. */
export async function doctor(): Promise<void> {
  let failed = false;
  for (const [name, findings] of startChecks()) {
    for (const { level, text } of await findings) {
      failed ||= level === 'FAIL';
      await print(`${paint(COLOURS[level], level.padEnd(4))}  ${name.padEnd(9)}  ${printable(text)}\n`);
    }
  }
  // A connection to a frozen server must not keep the command open.
  process.exit(failed ? 1 : 0);
}
