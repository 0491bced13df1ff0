import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readCard } from '../../providers/lookup/rdap/jcard.js';
import { isAnswer, readDomain, readNetwork, registrarLinkOf } from '../../providers/lookup/rdap/parse.js';
import { entity } from '../support/rdap-server.js';

const SEEDED = { seed: 9083, numRuns: 200 };
const holder = (properties, rest) =>
  readDomain({ entities: [entity(['Registrant'], properties, rest)] }, 'a.test');

describe('reading RDAP answers', () => {
  it('reads padded addresses as decimal and drops a prefix length', () => {
    assert.deepEqual(readNetwork({ startAddress: '074.125.000.000', endAddress: '074.125.010.255' }).cidrs, [
      '74.125.0.0/21',
      '74.125.8.0/23',
      '74.125.10.0/24',
    ]);
    assert.deepEqual(readNetwork({ startAddress: '2001:DB8::/128', endAddress: '2001:db8::ff/128' }).cidrs, [
      '2001:db8::/120',
    ]);
  });

  it('reads a jCard property of three items', () => {
    const card = readCard([
      'vcard',
      [
        ['fn', {}, 'Acme'],
        ['email', 'text', 'a@B.test'],
        ['org', {}, 'text'],
      ],
    ]);
    assert.deepEqual([card.fullName, card.emails, card.organization], ['Acme', ['a@b.test'], null]);
  });

  it('takes no placeholder or maintainer for a name', () => {
    for (const fn of ['REDACTED FOR PRIVACY', 'Not Disclosed', 'DATA REDACTED', 'N/A', '---', '']) {
      assert.equal(holder({ fn }).organization, null, fn);
    }
    assert.equal(holder({ fn: 'ACME-MNT', kind: 'individual' }, { handle: 'ACME-MNT' }).organization, null);
    assert.equal(holder({ fn: 'ACME', kind: 'org' }, { handle: 'ACME' }).organization, 'ACME');
    assert.equal(holder({ org: 'Redacted', fn: 'Acme' }).organization, 'Acme');
  });

  it('gives countries as current ISO codes', () => {
    const countries = {
      nl: 'NL',
      UK: 'GB',
      'United Kingdom': 'GB',
      FRANCE: 'FR',
      Germany: 'DE',
      XX: null,
      REDACTED: null,
    };
    for (const [written, code] of Object.entries(countries)) {
      assert.equal(holder({ adr: ['', '', '', '', 'CA', '', written] }).country, code, written);
    }
  });

  it('gives times in UTC, and null for what is not a time', () => {
    const read = (eventDate) =>
      readNetwork({ events: [{ eventAction: 'Registration', eventDate }] }).registeredAt;
    for (const time of [
      '2020-01-02T00:00:00',
      '2020-01-02T05:30:00.000+0530',
      '2020-01-01T19:00:00-05:00',
      '2020-01-02',
    ]) {
      assert.equal(read(time), '2020-01-02T00:00:00.000Z', time);
    }
    for (const time of ['soon 1', 7, '2020-13-01']) assert.equal(read(time), null);
  });

  it('survives entities nested without end', () => {
    let answer = {};
    for (let i = 0; i < 50_000; i++) answer = { entities: [answer] };
    assert.equal(readNetwork(answer).organization, null);
  });

  it('never throws, and gives only text that Postgres can store', () => {
    const words = fc.constantFrom(
      'abuse',
      'registrant',
      'registrar',
      'related',
      'registration',
      '::1',
      '1.2.3.4',
      'a\0b',
      '\ud800',
    );
    const junk = fc.oneof(words, fc.jsonValue({ maxDepth: 2 }));
    const or = (shape) => fc.oneof({ arbitrary: shape, weight: 3 }, junk);
    const few = (item) => or(fc.array(or(item), { maxLength: 3 }));
    const members = (names) => Object.fromEntries(names.split(' ').map((name) => [name, junk]));
    const record = (names, rest) => fc.record({ ...members(names), ...rest }, { requiredKeys: [] });
    const property = fc.tuple(
      fc.constantFrom('fn', 'org', 'adr', 'email'),
      or(record('cc label type')),
      junk,
      junk,
    );
    const contact = record('handle entities', {
      roles: few(words),
      vcardArray: or(fc.tuple(junk, few(property))),
    });
    const answer = record('objectClassName handle name ldhName country status startAddress endAddress', {
      entities: few(contact),
      events: few(record('eventAction eventDate')),
      links: few(record('rel type href')),
      remarks: few(record('title description')),
      redacted: few(
        record('name prePath', {
          method: or(fc.constant('replacementValue')),
          postPath: or(
            fc.constantFrom('$', '$.*', '$.entities[*].*[1]', "$.entities[?(@.roles[0]=='abuse')]", '$[?('),
          ),
        }),
      ),
      nameservers: few(record('ldhName')),
      cidr0_cidrs: few(record('v4prefix length')),
    });
    const check = (json) => {
      isAnswer(json, 'domain');
      const values = [readNetwork(json), readDomain(json, 'a.test')].flatMap(Object.values).flat();
      for (const value of [...values, registrarLinkOf(json) ?? null]) {
        if (value !== null) assert.ok(value.isWellFormed() && !value.includes('\0'));
      }
    };
    fc.assert(fc.property(answer, check), SEEDED);
  });
});
