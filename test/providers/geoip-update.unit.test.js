import assert from 'node:assert/strict';
import { mkdir, readdir, readFile, rm, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { createProvider } from '../../providers/lookup/geoip.js';
import { openGeoIpData } from '../../providers/lookup/geoip/databases.js';
import { monthsToTry } from '../../providers/lookup/geoip/db-ip.js';
import { updateGeoIp, updateInTurn } from '../../providers/lookup/geoip/update.js';
import { onObservation } from '../../telemetry/observe.js';
import { scratchFolder } from '../support/command.js';
import { dbIpFile, startDbIpServer } from '../support/db-ip-server.js';
import { until } from '../support/until.js';

describe('fresh GeoIP data', () => {
  const { signal } = new AbortController();
  const JANUARY = '2031-01-01T00:00:00Z';
  const refusals = [];
  let server, settings, folder, provider;

  async function update({ at = '2031-01-20T00:00:00Z', run = updateGeoIp, stop = signal } = {}) {
    const outcomes = [];
    for await (const { outcome, reason } of run(settings, stop, new Date(at)))
      outcomes.push(reason ?? outcome);
    return outcomes;
  }
  const ask = async (address = '8.8.8.8') => (await provider.lookup(address, { signal })).result;
  const origins = async () => (await (await openGeoIpData(settings)).editions()).map(({ origin }) => origin);
  /** A change is taken at the second look. */
  async function settle() {
    for (let look = 0; look < 3; look++) await provider.refresh();
  }

  before(() => onObservation((seen) => seen.kind === 'geoIpFileRefused' && refusals.push(seen.reason)));
  beforeEach(async () => {
    server = await startDbIpServer();
    settings = { DATA_DIR: scratchFolder(), GEOIP_DOWNLOAD_URL: server.url };
    folder = join(settings.DATA_DIR, 'geoip');
    refusals.length = 0;
  });
  afterEach(() => Promise.all([server.close(), provider?.close()]));

  it('tries this month and the one before, on any day', () => {
    const index = (month) => month.slice(0, 4) * 12 + Number(month.slice(5));
    const dates = fc.date({ min: new Date('2020-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
    const holds = (now) => {
      const [month, before] = monthsToTry(now);
      return now.toISOString().startsWith(month) && index(month) - index(before) === 1;
    };
    fc.assert(fc.property(dates, holds), { seed: 1, examples: [[new Date('2031-03-31')]] });
  });

  it("takes last month's files until this month's are out, and downloads none twice", async () => {
    server.publish('2030-12', 'Lyon');
    assert.deepEqual(await update(), ['updated', 'updated']);
    provider = await createProvider({ settings });
    const { city, organization, builtAt, source } = await ask('2001:db8::1');
    assert.deepEqual([city, organization, builtAt], ['Lyon', 'Lyon', '2030-12-01T00:00:00.000Z']);
    assert.match(source, /^IP Geolocation by DB-IP .*; AS data by DB-IP/);

    assert.deepEqual(await update(), ['current', 'current']);
    assert.equal(server.requests.filter((path) => path.includes('2030-12')).length, 2);

    server.publish('2031-01', 'Paris', '2030-12-31T22:00:00Z');
    const begun = await provider.offline(['8.8.8.8'], { signal });
    assert.deepEqual(await update(), ['updated', 'updated']);
    await settle();
    assert.deepEqual([(await ask()).city, begun('8.8.8.8').city], ['Paris', 'Lyon']);
    server.requests.length = 0;
    assert.deepEqual([await update(), server.requests], [['current', 'current'], []]);
  });

  it('refuses a bad download, says why, and keeps the file that is there', async () => {
    server.publish('2030-12', 'Lyon');
    await update();
    const kept = await readFile(join(folder, 'dbip-city-lite.mmdb'));
    const good = dbIpFile('city', 'Paris', JANUARY);
    const flipped = gzipSync(good);
    flipped[flipped.length - 6] ^= 1;
    const cases = [
      [(res) => res.writeHead(503).end(), /answered 503/],
      [
        (res) =>
          res.writeHead(200, { 'content-length': 999 }).write(flipped.subarray(0, 20), () => res.destroy()),
        /closed|length/,
      ],
      ['<html>Sign in to the network</html>', /not a whole gzip file/],
      ['', /not a whole gzip file|cut short/],
      [gzipSync(good).subarray(0, -10), /not a whole gzip file/],
      [flipped, /not a whole gzip file/],
      [gzipSync(good.subarray(0, 300)), /cut short/],
      [gzipSync(Buffer.concat([good.subarray(0, 100), good.subarray(112)])), /a part of the file is missing/],
      [gzipSync(dbIpFile('asn', 'Paris', JANUARY)), /holds AS numbers, not locations/],
      [gzipSync(dbIpFile('city', 'Paris', JANUARY, { alsoIPv6: undefined })), /only IPv4/],
      [
        gzipSync(dbIpFile('city', 'Paris', '2030-11-01')),
        /2030-11-01, before the data in use \(2030-12-01\)/,
      ],
      [gzipSync(dbIpFile('city', 'Paris', '2040-01-01')), /in the future/],
      [gzipSync(dbIpFile('city', 'Paris', '1970-01-01')), /does not say when/],
    ];
    for (const [answer, reason] of cases) {
      server.serve('city', '2031-01', answer);
      const [city, asn] = await update();
      assert.match(city, reason);
      assert.equal(asn, 'current');
      assert.deepEqual(await readFile(join(folder, 'dbip-city-lite.mmdb')), kept);
      assert.deepEqual(await readdir(folder), ['dbip-asn-lite.mmdb', 'dbip-city-lite.mmdb']);
    }
  });

  it('names both addresses if neither month is there, and refuses data older than the bundled', async () => {
    assert.match((await update())[0], /404 for http.*2031-01.* and 404 for http.*2030-12/);
    server.publish('2031-01', 'Paris', '2025-01-01');
    for (const reason of await update()) assert.match(reason, /before the data in use \(2026-/);
    assert.deepEqual(await origins(), ['bundled', 'bundled']);
  });

  it("follows a mirror's redirect, and takes a file that is sent with Content-Encoding", async () => {
    server.publish('2031-01', 'Paris');
    const packed = gzipSync(dbIpFile('city', 'Paris', JANUARY));
    server.serve('city', 'moved', (res) => res.writeHead(200, { 'content-encoding': 'gzip' }).end(packed));
    server.serve('city', '2031-01', (res) =>
      res.writeHead(302, { location: 'dbip-city-lite-moved.mmdb.gz' }).end(),
    );
    assert.deepEqual(await update(), ['updated', 'updated']);
  });

  it('puts own files before downloaded ones, and those before the bundled', async () => {
    server.publish('2031-01', 'Paris');
    await update();
    settings.GEOIP_CITY_DB = join(settings.DATA_DIR, 'own.mmdb');
    await writeFile(settings.GEOIP_CITY_DB, dbIpFile('city', 'Nice', '2020-01-01'));
    assert.deepEqual(await update(), ['own', 'current']);
    provider = await createProvider({ settings });
    assert.deepEqual([(await ask()).city, (await ask()).asn], ['Nice', 64500]);
    await rm(join(folder, 'dbip-asn-lite.mmdb'));
    await settle();
    assert.deepEqual([(await ask()).city, (await ask()).asn], ['Nice', 15169]);
  });

  it('keeps the last good data while an own file is broken, even before its first use', async () => {
    const path = (settings.GEOIP_CITY_DB = join(settings.DATA_DIR, 'own.mmdb'));
    server.publish('2031-01', 'Paris');
    await writeFile(path, dbIpFile('city', 'Nice', JANUARY));
    await update();
    provider = await createProvider({ settings });
    const next = dbIpFile('city', 'Metz', JANUARY);
    const faults = [
      [() => writeFile(path, next.subarray(0, 400)), /cut short/],
      [() => writeFile(path, next.subarray(0, -1)), /./],
      [() => writeFile(path, gzipSync(next)), /gzip/],
      [() => writeFile(path, dbIpFile('asn', 'Metz', JANUARY)), /holds AS numbers/],
      [() => rm(path), /ENOENT/],
    ];
    for (const [spoil, reason] of faults) {
      await spoil();
      await settle();
      assert.equal((await ask()).city, 'Nice');
      assert.equal(refusals.length, 1);
      assert.match(refusals.pop(), reason);
    }
    await writeFile(path, next);
    await settle();
    assert.equal((await ask()).city, 'Metz');
  });

  it('starts on the bundled data if a downloaded file is broken, and an update mends it', async () => {
    await mkdir(folder);
    await writeFile(join(folder, 'dbip-city-lite.mmdb'), 'spoilt');
    provider = await createProvider({ settings });
    assert.deepEqual([refusals.length, await origins()], [1, ['bundled', 'bundled']]);
    server.publish('2031-01', 'Paris');
    await update();
    await settle();
    assert.equal((await ask()).city, 'Paris');
  });

  it('survives updates at the same time, and clears old drafts', async () => {
    server.publish('2031-01', 'Paris');
    await mkdir(folder);
    await writeFile(join(folder, 'killed.part'), '');
    await utimes(join(folder, 'killed.part'), 0, 0);
    for (const outcome of (await Promise.all([update(), update(), update()])).flat())
      assert.match(outcome, /^(updated|current)$/);
    assert.deepEqual(await readdir(folder), ['dbip-asn-lite.mmdb', 'dbip-city-lite.mmdb']);
    assert.deepEqual(await origins(), ['downloaded', 'downloaded']);
  });

  it('gives one of several workers the turn, and tries again only hours after a failure', async () => {
    const inTurn = (time) => update({ run: updateInTurn, at: `2031-01-20T${time}Z` });
    const tries = await Promise.all([inTurn('00:10'), inTurn('00:10'), inTurn('00:11')]);
    assert.deepEqual([tries.flat().length, server.requests.length], [2, 4]);
    server.publish('2031-01', 'Paris');
    assert.deepEqual(await inTurn('05:10'), []);
    assert.deepEqual(await inTurn('06:10'), ['updated', 'updated']);
  });

  it('stops a download at shutdown, and gives the turn back', async () => {
    server.serve('city', '2031-01', (res) => res.writeHead(200).flushHeaders());
    const stopping = new AbortController();
    const updating = update({ run: updateInTurn, stop: stopping.signal });
    await until('the draft', async () => (await readdir(folder)).some((name) => name.endsWith('.part')));
    stopping.abort(new Error('shutting down'));
    await assert.rejects(updating, /shutting down/);
    assert.deepEqual(await readdir(folder), []);
  });
});
