import assert from 'node:assert/strict';
import { checkOptions } from '../../cli/lookup/options.js';
import { chooseServices } from '../../cli/lookup/services.js';
import { createLineReader } from '../../formats/targets/line-by-line.js';

describe("the lookup command's options", () => {
  const file = ['access.log'];

  it('ask only the services that the output needs', async () => {
    const client = { lookups: { services: async () => [{ name: 'Abuse', value: 100, fields: ['score'] }] } };
    for (const [options, expected] of [
      [{}, 'GeoIP,Ping,RDAP,ReverseDNS'],
      [{ top: 6, where: ['hits>1'], fields: ['target'] }, 'GeoIP,Ping,RDAP,ReverseDNS'],
      [{ minHits: 500, except: ['googlebot'], format: 'nginx' }, 'GeoIP'],
      [{ format: 'nft', where: ['target=10.0.0.0/8', 'lists.lists!=tor'] }, 'GeoIP,Lists'],
      [{ groupBy: '/24' }, 'GeoIP'],
      [{ groupBy: 'RDAP.abuseEmail' }, 'GeoIP,RDAP'],
      [{ sort: '-abuse.score', fields: ['ReverseDNS.hostnames'] }, 'GeoIP,Abuse,ReverseDNS'],
      [{ sort: '-hits', failed: true }, 'GeoIP,Ping,RDAP,ReverseDNS'],
      [{ summary: true }, 'GeoIP,Lists'],
      [{ summary: true, where: ['RDAP.country=DE'] }, 'GeoIP,Lists,RDAP'],
      [{ format: 'cidr', services: 'ping' }, 'Ping'],
    ]) {
      const services = await chooseServices(client, options);
      assert.equal(services.map(({ name }) => name).join(), expected, JSON.stringify(options));
    }
  });

  it('are refused where they would have no effect', () => {
    for (const [options, message] of [
      [{ batch: 'id', minHits: 2 }, /--min-hits is for a file/],
      [{ file, except: ['googlebot'] }, /--except is for a blocklist/],
      [{ file, except: [], format: 'nft' }, /--except names no/],
      [{ file, widen: '/2', format: 'nft' }, /--widen must be/],
      [{ file, sort: '-hits', format: 'nginx' }, /--sort is printed as/],
      [{ file, groupBy: '/24', summary: true }, /--summary and --group-by/],
      [{ file, header: false, format: 'ndjson' }, /--no-header is for/],
      [{ file, stream: true }, /--stream reads stdin/],
      [{ file: ['-'], stream: true, top: 3 }, /--stream and --top/],
      [{ file: ['a', 'b'], append: true }, /one file/],
    ])
      assert.throws(() => checkOptions([], options), { message, exitCode: 2 });
    checkOptions([], { file, summary: true, where: ['hits>1'], exitCode: true, header: true });
  });
});

describe('reading line by line', () => {
  it("takes a log line's subject by its place, and follows a header", () => {
    const read = createLineReader({});
    const targets = [
      '\ufeffexample.org',
      '192.0.2.1 - - [03/Mar/2026:09:00:01 +0000] "GET /192.0.2.66 HTTP/1.1" 200 1 "-" "192.0.2.67"',
      'Mar  3 10:00:02 host sshd[1]: Invalid user 192.0.2.68 from 192.0.2.2 port 22',
      'Mar  3 10:00:03 host shop[1]: searched for 192.0.2.69',
      '#Fields: date time s-ip cs-method c-ip',
      '2026-03-03 09:00:04 192.0.2.70 GET 192.0.2.3',
    ].flatMap((line) => read(line).targets.map(({ target }) => target));
    assert.deepEqual(targets, ['example.org', '192.0.2.1', '192.0.2.2', '192.0.2.3']);
  });
});
