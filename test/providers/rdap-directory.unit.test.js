import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { BUILT_IN_SERVERS } from '../../providers/lookup/rdap/built-in-servers.js';
import { createDirectory } from '../../providers/lookup/rdap/directory.js';
import { readSettings } from '../../runtime/settings/index.js';
import { finished, launch } from '../support/command.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { memoryDocuments } from './rdap-setup.js';

/** A directory only chooses URLs, and this one is handed its bootstrap file, so nothing is sent. */
function directory(env = {}, tlds = ['net', 'uk']) {
  const download = async () => JSON.stringify({ services: [[tlds, ['https://listed.test/']]] });
  return createDirectory(readSettings(env), memoryDocuments(), download);
}

const urlOf = async (host, ...setup) => (await directory(...setup).locateDomain(host)).url.href;

describe('choosing the RDAP server of a domain', () => {
  it('knows registries that the bootstrap file lacks', async () => {
    const expected = {
      'www.a.de': 'https://rdap.denic.de/domain/a.de',
      'a.github.io': 'https://rdap.identitydigital.services/rdap/domain/github.io',
      'a.me': 'https://rdap.identitydigital.services/rdap/domain/a.me',
      'a.com.co': 'https://rdap.registry.co/co/domain/a.com.co',
      'a.us': 'https://rdap.nic.us/domain/a.us',
      'a.ch': 'https://rdap.nic.ch/domain/a.ch',
      'a.ru': 'https://cctld.ru/tci-ripn-rdap/domain/a.ru',
    };
    for (const [host, url] of Object.entries(expected)) assert.equal(await urlOf(host), url);
    await assert.rejects(urlOf('a.aq'), { code: 'no_rdap_service' });
  });

  it("puts the operator's servers first, and then the bootstrap file's", async () => {
    assert.equal(await urlOf('a.de', {}, ['de']), 'https://listed.test/domain/a.de');
    assert.equal(
      await urlOf('a.de', { RDAP_SERVERS: 'de=https://own.test' }, ['de']),
      'https://own.test/domain/a.de',
    );
  });

  it('leaves a built-in server to the address guard', async () => {
    const choosing = directory();
    assert.equal(await choosing.trusts((await choosing.locateDomain('a.de')).url), false);
  });

  it('uses no built-in server in a process that a test starts', async () => {
    const { stdout } = await finished(launch('printenv', ['RDAP_BUILT_IN_SERVERS']));
    await assert.rejects(urlOf('a.de', { RDAP_BUILT_IN_SERVERS: stdout }), { code: 'no_rdap_service' });
  });

  it('cuts a name below the configured or the public suffix, whichever is longer', async () => {
    const env = { RDAP_SERVERS: 'jp.net=https://own.test,uk=https://own.test' };
    const expected = {
      'a.b.shop.jp.net': 'https://own.test/domain/shop.jp.net',
      'www.bbc.co.uk': 'https://own.test/domain/bbc.co.uk',
      'jp.net': 'https://listed.test/domain/jp.net',
      'www.myjp.net': 'https://listed.test/domain/myjp.net',
    };
    for (const [host, url] of Object.entries(expected)) assert.equal(await urlOf(host, env), url);
  });
});

describeWithSharedData('the built-in RDAP servers', () => {
  it('agree with the recorded list', () => {
    const rows = readFileSync(sharedData('rdap-servers.tsv'), 'utf8').matchAll(/^(\S+)\t(https\S+)/gm);
    assert.deepEqual(
      new Map([...BUILT_IN_SERVERS].map(([tld, { href }]) => [tld, href])),
      new Map([...rows].map(([, tld, url]) => [tld, url])),
    );
  });
});
