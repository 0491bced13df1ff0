import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { ok, refused, withKey } from '../support/http.js';
import { submit } from '../support/lookups.js';
import { useStack } from '../support/stack.js';

describe('what every route shares', () => {
  const stack = useStack({}, ['api']);
  const GOOD = { target: '8.8.8.8', services: ['GeoIP'] };
  const post = (body, headers) => stack.api.post('/api/lookup', body, headers);
  const jobCount = async () => (await stack.sql('select from lookups')).length;

  /** Sends bytes that `fetch` would not, and gives the start of the answer. */
  async function raw(text) {
    const socket = connect(stack.env.PORT, '127.0.0.1').setEncoding('utf8');
    socket.write(text);
    const [answer] = await once(socket, 'data');
    socket.destroy();
    return answer;
  }

  describe('bad input', () => {
    const nested = (depth) => `${'['.repeat(depth)}${']'.repeat(depth)}`;
    const cases = [
      ['no body', undefined, /target is required/],
      ['malformed JSON', '{"target":', /not valid JSON/],
      ['a list for a body', [], /the body must be an object/],
      ['null for a body', 'null', /the body must be an object/],
      ['an unknown field', { ...GOOD, servces: [] }, /unknown field "servces" \(known: target, services/],
      [
        'a field named __proto__',
        '{"target":"8.8.8.8","services":[0],"__proto__":{}}',
        /unknown field "__proto__"/,
      ],
      ['a number for text', { target: 8 }, /target must be text/],
      ['NUL in text', { target: 'a\0.com' }, /target holds a NUL/],
      ['half a surrogate pair', '{"target":"a\\ud800.com"}', /target holds half/],
      ['bytes that are not UTF-8', Buffer.from('{"target":"b\xfccher.de"}', 'latin1'), /UTF-8/],
      [
        'a number out of range',
        '{"target":"8.8.8.8","services":[1e999]}',
        /services\[0\] is a number out of range/,
      ],
      ['deep nesting', `{"target":${nested(100_000)}}`, /nested more than 32/],
      ['no services', { ...GOOD, services: [] }, /at least one service/],
      ['an unknown service', { ...GOOD, services: [0, 'whois'] }, /services\[1\] is "whois".*GeoIP \(0\)/],
      ['an unknown priority', { ...GOOD, priority: 'now' }, /priority must be one of high, normal, low/],
      ['a long target', { ...GOOD, target: 'a'.repeat(5000) }, /target must have at most 2048/],
      ...['010.8.8.8', '8.8.8', '0x8.8.8.8', '134744072', '8.8.8.999', '-f.com', '8.8.8.0/24'].map(
        (target) => [`the target ${target}`, { ...GOOD, target }, new RegExp(target)],
      ),
    ];
    for (const [what, body, message] of cases) {
      it(`refuses ${what} and stores nothing`, async () => {
        const before = await jobCount();
        await refused(post(body), 400, message);
        assert.equal(await jobCount(), before);
      });
    }

    for (const [path, status, message] of [
      ['/api/lookup?limit=1001', 400, /limit must be at most 1000/],
      ['/api/lookup?limit=', 400, /limit must be/],
      ['/api/lookup?limit=1&limit=2', 400, /limit must be/],
      ['/api/lookup?cursor=x', 400, /cursor/],
      ['/api/lookup?status=%00', 400, /status holds a NUL/],
      ['/api/lookup?limt=1', 400, /unknown field "limt"/],
      [`/api/lookup/${crypto.randomUUID()}?wait=61`, 400, /wait must be at most 60/],
      [`/api/lookup/${crypto.randomUUID()}?wait=5`, 404, /no lookup/],
      [`/api/lookup/${crypto.randomUUID()}/events`, 404, /no lookup/],
      ['/api/lookup/nonsense', 404, /jobId must be a UUID/],
      ['/api/lookup/%E0%A4%A', 400, /percent-encoding/],
      ['/api/nothing', 404, /no route/],
    ]) {
      it(`answers ${path.replace(/[\da-f-]{36}/, 'ID')} with ${status}`, () =>
        refused(stack.api.get(path), status, message));
    }

    it('refuses another method, media type or encoding', async () => {
      await refused(stack.api.put('/api/lookup', GOOD), 405, /POST, GET/);
      await refused(
        post('target=8.8.8.8', { 'content-type': 'application/x-www-form-urlencoded' }),
        415,
        /application\/json/,
      );
      await refused(post(GOOD, { 'content-encoding': 'br' }), 415, /uncompressed/);
    });

    it('refuses a large body before it has arrived, with or without a length', async () => {
      const head = 'POST /api/lookup HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n';
      assert.match(await raw(`${head}Content-Length: 9999999999\r\n\r\n`), /^HTTP\/1.1 413.*at most 1 MiB/s);
      assert.match(
        await raw(`${head}Transfer-Encoding: chunked\r\n\r\nffffff\r\n${' '.repeat(1_100_000)}`),
        /^HTTP\/1.1 413/,
      );
    });

    it('answers broken HTTP in the same form', async () => {
      assert.match(
        await raw('GET / HTTP/1.1\r\nno colon\r\n\r\n'),
        /^HTTP\/1.1 400.*"code":"malformed_request"/s,
      );
      await refused(stack.api.get(`/${'a'.repeat(20_000)}`), 431, /16 KiB/);
      const { paths } = (await stack.api.get('/openapi.json')).body;
      assert.ok(paths['/api/lookup/batches/{batchId}/results'].get.responses[431]);
    });
  });

  it('reads JSON with a byte-order mark', async () => {
    for (const encoding of ['utf8', 'utf16le'])
      await ok(post(Buffer.from(`\ufeff${JSON.stringify(GOOD)}`, encoding)), 202);
  });

  it('serves /api/v1 too, and ignores the case of words but not of ids', async () => {
    const { jobId } = await ok(stack.api.post('/API/V1/Lookup', GOOD), 202);
    assert.equal((await ok(stack.api.get(`/api/v1/LOOKUP/${jobId}`))).jobId, jobId);
    await refused(stack.api.get(`/api/lookup/${jobId.toUpperCase()}`), 404);
    const services = await ok(stack.api.get('/api/v1/lookup/Services'));
    assert.deepEqual(
      services.map(({ name, value }) => [name, value]),
      [
        ['GeoIP', 0],
        ['Ping', 1],
        ['RDAP', 2],
        ['ReverseDNS', 3],
        ['DNS', 4],
        ['Lists', 5],
      ],
    );
  });

  it('refuses what a web page on another site could send', async () => {
    await refused(post(GOOD, { origin: 'https://other.example' }), 403, /Origin/);
    await refused(post(GOOD, { origin: 'http://127.0.0.1:1' }), 403, /Origin/);
    await refused(post(GOOD, { origin: 'null' }), 403, /Origin/);
    assert.match(
      await raw('GET /api/lookup HTTP/1.1\r\nHost: 127.0.0.1.other.example\r\n\r\n'),
      /^HTTP\/1.1 403.*foreign_host/s,
    );
    await ok(post(GOOD, { origin: stack.api.url }), 202);
  });

  it('makes a request id where none is given', async () => {
    assert.match((await stack.api.get('/api/nothing')).headers.get('x-request-id'), /^[\da-f-]{36}$/);
  });

  it('pages through a list without gaps or repeats while it grows', async () => {
    const all = (await ok(stack.api.get('/api/lookup'))).items.map(({ jobId }) => jobId);
    const paged = [];
    for (let next = ''; next !== null;) {
      const page = await ok(stack.api.get(`/api/lookup?limit=2${next && `&cursor=${next}`}`));
      paged.push(...page.items.map(({ jobId }) => jobId));
      next = page.next;
      await submit(stack.api, '8.8.8.8');
    }
    assert.ok(all.length > 2);
    assert.deepEqual(paged, all);
  });

  describe('an idempotency key', () => {
    it('gives one job to twenty requests at once, whatever their spelling', async () => {
      const before = await jobCount();
      const answers = await Promise.all([
        ...Array.from({ length: 19 }, () => post(GOOD, withKey('once'))),
        stack.api.post('/api/v1/lookup?wait=1', { services: ['GeoIP'], target: '8.8.8.8' }, withKey('once')),
      ]);
      assert.equal(new Set(answers.map(({ status, body }) => `${status} ${body.jobId}`)).size, 1);
      assert.equal(await jobCount(), before + 1);
    });

    it('refuses another request', () =>
      refused(post({ ...GOOD, fresh: true }, withKey('once')), 422, /different request/));

    it('is not kept for a refusal', async () => {
      await refused(post({ ...GOOD, target: '8.8.8' }, withKey('mended')), 400);
      await ok(post(GOOD, withKey('mended')), 202);
    });

    it('is bounded in length', () => refused(post(GOOD, withKey('k'.repeat(256))), 400, /255/));

    it('merges nothing when it is absent', async () => {
      assert.notEqual((await ok(post(GOOD))).jobId, (await ok(post(GOOD))).jobId);
    });

    it('holds over a restart', async () => {
      const first = await ok(post(GOOD, withKey('restart')));
      await stack.processes[0].stop('SIGKILL');
      await stack.run('api');
      assert.deepEqual(await ok(post(GOOD, withKey('restart')), 202), first);
    });
  });

  it('reads field names in any case, also in a repeat under one key', async () => {
    const first = await ok(post(GOOD, withKey('case')), 202);
    const again = { Target: GOOD.target, SERVICES: GOOD.services, Priority: null };
    assert.deepEqual(await ok(post(again, withKey('case')), 202), first);
    assert.equal((await ok(stack.api.get('/api/lookup?LIMIT=1&Wait=0'))).items.length, 1);
    await refused(stack.api.get('/api/lookup?limit=1&Limit=2'), 400, /limit is given twice/);
  });

  it('documents its routes from the schemas, and shows them with no CDN', async () => {
    const document = await ok(stack.api.get('/openapi.json'));
    assert.equal(document.openapi, '3.1.0');
    assert.deepEqual(document.components.schemas.LookupRequest.required, ['target']);
    assert.deepEqual(
      document.paths['/api/lookup/{jobId}'].get.parameters.map(({ name }) => name),
      ['jobId', 'wait'],
    );
    const links = [...(await stack.api.get('/swagger')).text.matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, link]) => link,
    );
    assert.equal(links.length, 4);
    for (const link of links) await ok(stack.api.get(link), 200);
  });
});
