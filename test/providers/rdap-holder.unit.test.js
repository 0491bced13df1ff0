import assert from 'node:assert/strict';
import { describeResult } from '../../domain/lookup/describe.js';
import { readDomain, readNetwork } from '../../providers/lookup/rdap/parse.js';
import { entity } from '../support/rdap-server.js';

const remark = (...description) => ({ title: 'remarks', description });
const withCard = (roles, ...properties) => ({ roles, vcardArray: ['vcard', properties] });

describe('the holder in an RDAP answer', () => {
  it('is never a handle', () => {
    const cards = [
      ['EXAMPLE-MNT', { fn: 'EXAMPLE-MNT', kind: 'individual', org: 'ORG-EX1-RIPE' }],
      ['EXAMPLE-MNT', { fn: 'example-mnt', kind: 'org' }],
      ['EXAMPLE-MNT', { fn: 'Maintainer of Example' }],
      [undefined, { fn: 'MNT-EXAMPLE' }],
      [undefined, { fn: 'MAINT-AU-EXAMPLE', org: 'ORG-EX1-AP' }],
      ['example', { fn: 'EXAMPLE', kind: 'individual' }],
      ['ORG-EX1-AFRINIC', { fn: 'ORG-EX1-AFRINIC', kind: 'org' }],
    ];
    for (const [handle, card] of cards) {
      const entities = [entity(['registrant'], card, { handle })];
      assert.equal(readNetwork({ entities }).organization, null, card.fn);
      entities.push(entity(['registrant'], { fn: 'Example', org: 'ORG-EX1-RIPE' }));
      assert.equal(readNetwork({ entities }).organization, 'Example', card.fn);
    }
  });

  it('is the description only where that reads as a company', () => {
    const companies = [
      ...['Example Online GmbH', 'Dynamic Example Services, Inc.', 'Example Co.,Ltd.', 'EXAMPLE CORPORATION'],
      ...[
        'Example B.V.',
        'Exemple SAS',
        'Exempel AB',
        'Przyklad Sp. z o.o.',
        'PJSC Example',
        'Example Telecom',
      ],
      'University of Example',
    ];
    const others = [
      ...[
        'Static IP pool',
        'ADSL customers',
        'Customers of Example Ltd',
        'Assigned to Example GmbH',
        'Calgary, AB',
      ],
      ...[
        'Example Telecom dynamic pool',
        'Amsterdam data centre',
        '12 University Road',
        'EXAMPLE-MNT',
        'Jo Example',
      ],
    ];
    for (const line of [...companies, ...others]) {
      const { organization, description } = readNetwork({
        remarks: [{ description: [line, 'Second line'] }],
      });
      assert.deepEqual(
        [organization, description],
        [companies.includes(line) ? line : null, `${line}\nSecond line`],
      );
    }
  });

  it('is shown by its description where it has no name, and a stored result without one still shows', () => {
    const facts = readNetwork({ country: 'NL', remarks: [{ description: ['Static IP pool'] }] });
    const result = { ...facts, found: true, warnings: [] };
    assert.deepEqual(describeResult('RDAP', result), ['NL', 'described as Static IP pool']);
    assert.deepEqual(describeResult('RDAP', { ...result, description: undefined }), ['NL']);
  });

  it("has its own abuse mailbox put before a national registry's", () => {
    const own = 'desk@holder.example';
    const cases = [
      [own, [remark(`Email address for spam or abuse complaints : ${own}`)]],
      [own, [remark('Peering: peer@holder.example', 'For abuse, write to:', own)]],
      [own, [remark('Do not send abuse reports to noc@holder.example', `Spam: abuse@nic.ad.jp, ${own}`)]],
      [own, [], entity(['technical'], {}, { remarks: [remark(`Abuse reports: ${own}`)] })],
      [own, [], withCard(['technical'], ['email', { type: 'abuse' }, 'text', own])],
      [own, [], entity(['abuse', 'technical'], { email: own })],
      ['abuse@holder.example', [], entity(['administrative'], { email: 'abuse@holder.example' })],
      [undefined, [remark('Peering: peer@holder.example')], entity(['technical'], { email: own })],
    ];
    for (const email of ['hostmaster@nic.ad.jp', 'irt@nic.or.kr', 'ipas@cnnic.cn']) {
      for (const [expected = email, remarks, ...contacts] of cases) {
        const entities = [entity(['abuse'], { email }), ...contacts];
        assert.equal(readNetwork({ entities, remarks }).abuseEmail, expected);
      }
    }
    const appointed = {
      entities: [entity(['abuse'], { email: own })],
      remarks: [remark('abuse@old.example')],
    };
    assert.equal(readNetwork(appointed).abuseEmail, own);
  });

  it('is in the country that ends its address label', () => {
    const labels = {
      '1 Example Road\nHong Kong': 'HK',
      '1 Example Road, Kowloon Hong Kong': 'HK',
      'Kowloon, Hong Kong, China': 'HK',
      'Seoul\r\nKorea, Republic of\r\n': 'KR',
      'Seoul\\nKOREA (REPUBLIC OF)': 'KR',
      "Korea, Democratic People's Republic of": 'KP',
      'Taipei\nTaiwan, Province of China': 'TW',
      "Beijing, People's Republic of China": 'CN',
      'Tehran\nIRAN, ISLAMIC REPUBLIC OF': 'IR',
      'Moscow\nRUSSIAN FEDERATION': 'RU',
      'Hanoi\nViet Nam': 'VN',
      'Tokyo 101-0047,Japan': 'JP',
      "Abidjan\nCote d'Ivoire": 'CI',
      'Sarajevo\nBosnia and Herzegovina': 'BA',
      'Congo, The Democratic Republic of the': 'CD',
      'Belfast\nNorthern Ireland': 'GB',
      'Reston, VA 20190, U.S.A.': 'US',
      'Tbilisi\nGeorgia': 'GE',
      'Atlanta, Georgia': null,
      'Santa Fe, New Mexico': null,
      'Newark\nNew Jersey': null,
      'Los Angeles\nCA': null,
      '3 Rue de France': null,
    };
    for (const [label, country] of Object.entries(labels)) {
      const entities = [withCard(['registrant'], ['adr', { label }, 'text', ''])];
      assert.equal(readNetwork({ entities }).country, country, label);
    }
  });

  describe('with a redacted member', () => {
    const entities = [entity(['registrar'], { fn: 'Registrar' }), entity(['registrant'], { fn: 'Stand-in' })];
    const read = (...redacted) => readDomain({ handle: 'D1', entities, redacted }, 'a.test');

    it('is null, however the value is pointed at', () => {
      const pointers = [
        { postPath: "$.entities[?(@.roles[0]=='registrant')].vcardArray[1][?(@[0]=='fn')][3]" },
        { postPath: `$['entities'][?@.roles[0] == "registrant"]['vcardArray'][1][?@[0] == "fn"][3]` },
        { postPath: "$.entities[1].vcardArray[1][?(@[0]=='fn' && @[2]=='text')]" },
        { replacementPath: '$.entities[1].vcardArray[1][0][3]' },
        { name: { type: 'Registrant Name' } },
        { name: { description: 'Registrant Name' }, postPath: '$..[unreadable' },
      ];
      for (const method of ['replacementValue', 'partialValue', 'emptyValue']) {
        for (const pointer of pointers) {
          const { organization, registrar, handle } = read({ method, ...pointer });
          assert.deepEqual(
            [organization, registrar, handle],
            [null, 'Registrar', 'D1'],
            JSON.stringify(pointer),
          );
        }
      }
      assert.equal(read({ method: 'replacementValue', postPath: '$.handle' }).handle, null);
    });

    it('stays where something else was redacted, or was removed from its place', () => {
      const email = "$.entities[1].vcardArray[1][?(@[0]=='email')][3]";
      const others = [{ prePath: '$.entities[1]' }, { method: 'replacementValue', postPath: email }];
      assert.equal(read(...others).organization, 'Stand-in');
    });
  });

  it('is not a row of Xs', () => {
    assert.equal(
      readDomain({ entities: [entity(['registrant'], { fn: 'XXXX' })] }, 'a.test').organization,
      null,
    );
  });
});
