import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { validate } from '../../api/http/validate.js';
import { sagaType, sagaTypeRequest } from '../../api/saga/type/schemas.js';
import { sagaTypeView } from '../../api/saga/type/views.js';
import { renderJson, renderRequest } from '../../domain/saga/template/index.js';

const url = 'https://a.example/';
const define = (body) => validate(sagaTypeRequest, body, 'body');
/** A type whose step `b` follows the step `a-1`. */
const withStep = (fields) => ({
  steps: [
    { name: 'a-1', url },
    { name: 'b', do: { url }, undo: 'none', ...fields },
  ],
});
const withDo = (fields) => withStep({ do: { url, ...fields } });
const withBody = (expression) => withDo({ body: { a: `\${${expression}}` } });

const WRONG = [
  [
    withDo({ url: `${url}\${input.}` }),
    'steps[1].do.url of the step b is wrong at character 27: this is not CEL',
  ],
  [withDo({ url: `${url}\${input` }), 'at character 19: ${ is not closed'],
  [withDo({ url: '${input.url}' }), 'must begin with http://'],
  [
    withDo({ url: 'https://a.example${input.path}' }),
    'at character 18: the scheme, host and port must be literal',
  ],
  [withDo({ url: 'https://a:b@a.example/' }), 'user name or password'],
  [withDo({ url: `${url}%\${input.a}` }), '"%" must be written %25'],
  [withDo({ url: `${url}#a` }), '"#" must be written %23'],
  [withDo({ url: 'https://a.example\\b' }), 'must be written %5C'],
  [withDo({ headers: { HOST: 'b' } }), 'do.headers.HOST of the step b is wrong: only the HTTP client'],
  [withDo({ headers: { 'Content-Length': '1' } }), 'only the HTTP client'],
  [withDo({ headers: { 'a b': '1' } }), 'not the name of a header'],
  [withDo({ headers: { a: '1', A: '2' } }), 'given twice'],
  [withDo({ headers: { a: '1\r\nb: 2' } }), 'only printable ASCII'],
  [withDo({ body: 0, form: {} }), 'do.form of the step b cannot be given together with body'],
  [withDo({ method: 'GET', body: {} }), 'cannot be sent with GET'],
  [withDo({ form: { a: [null] } }), 'do.form.a[0] of the step b is null'],
  [withDo({ body: { '${input.a}': 1 } }), 'cannot hold an expression'],
  [withDo({ body: Array(1001).fill('${input.a}') }), 'at most 2000 nodes'],
  [withBody(Array(101).fill('1').join('+')), 'at most 200 nodes'],
  [withBody('input.a.map(x, x)'), 'do.body.a of the step b is wrong at character 3: .map() is not allowed'],
  [withBody("input.a.matches('a')"), '.matches() is not allowed'],
  [withBody('cel.bind(a, 1, a)'), '.bind() is not allowed'],
  [withBody('size()'), 'size() has the wrong number of arguments'],
  [withBody('has(input)'), 'has() needs a field'],
  [withBody("b'a'"), 'no bytes'],
  [withBody('input.?a == 1'), 'needs .orValue'],
  [withBody('result.id'), '"result" is not known here'],
  [withBody('status'), '"status" is not known here'],
  [withBody('results.b'), '"b" is not a step of an earlier stage (earlier: a-1)'],
  [withBody('results.a-1'), "write results['a-1']"],
  [withBody('saga.type'), 'only id and reference'],
  ...['secrets', 'secrets[input.a]', "secrets.a + ''", 'secrets.a.size()', 'secrets.?a', '[secrets.a]'].map(
    (expression) => [withBody(expression), 'a secret must be a whole expression'],
  ),
  [withBody("secrets['a b']"), "a secret's name is"],
  [withBody('input.a ? callbackUrl : 1'), 'callbackUrl must be a whole expression'],
  [
    withStep({ if: 'secrets.a' }),
    'steps[1].if of the step b is wrong at character 1: "secrets" is not known',
  ],
  [withStep({ if: '${input.a}' }), 'without ${ and }'],
  [withStep({ if: 'input.a - 1' }), 'must be true or false'],
  [withStep({ refusedIf: "status == '200'" }), 'a number never equals text'],
  [withStep({ retryIf: "has(headers['Retry-After'])" }), 'lower case'],
  [withStep({ retryIf: "'Retry-After' in headers" }), 'lower case'],
  [withStep({ check: { url: `${url}\${callbackUrl}` } }), '"callbackUrl" is not known here'],
  [withStep({ do: { url, body: '${callbackUrl}' }, poll: { url, doneIf: 'true' } }), 'one way to wait'],
  [withStep({ poll: { url } }), 'steps[1].poll.doneIf is required'],
  [withStep({ undo: undefined }), 'steps[1].undo is required with do'],
  [withStep({ undo: true }), 'steps[1].undo is required with do'],
  [withStep({ undo: 'never' }), 'steps[1].undo must be a request, "none", true or false'],
  [withStep({ undo: { method: 'DELETE' } }), 'steps[1].undo.url is required'],
  [withStep({ undo: { url, allways: true } }), 'steps[1].undo has an unknown field "allways"'],
  [withStep({ undo: { url, check: { url, doneIf: 'nope' } } }), 'steps[1].undo.check.doneIf of the step b'],
  [withStep({ url }), 'steps[1].do cannot be given together with url'],
  [withStep({ do: undefined }), 'steps[1].url is required'],
  [withStep({ do: undefined, undo: { url }, check: { url } }), 'check is only for a step that has do'],
  [{ steps: [{ name: 'a', url, undo: { url } }] }, 'only in a step that has no url'],
  [
    { steps: [{ parallel: withStep({ if: "results['a-1'].ok" }).steps }] },
    'steps[0].parallel[1].if of the step b is wrong at character 1: "a-1" is not a step of an earlier stage',
  ],
  [{ ...withStep(), output: ['${secrets.a}'] }, 'output[0] is wrong at character 3: "secrets" is not known'],
];

describe("a saga type's definition", () => {
  for (const [index, [body, expected]] of WRONG.entries())
    it(`is refused with: ${expected} (${index})`, () =>
      assert.throws(
        () => define(JSON.parse(JSON.stringify(body))),
        ({ kind, message }) => (assert.ok(message.includes(expected), message), kind === 'invalid'),
      ));

  it('stores url steps as they were released, so that the same PUT adds no version', () => {
    const given = (name) => ({ waitSeconds: 1, url: url + name, name });
    const kept = (name) =>
      `{"name":"${name}","url":"${url}${name}","undo":true,"timeoutSeconds":10,"retrySeconds":300,"waitSeconds":1}`;
    assert.equal(
      JSON.stringify(define({ steps: [given('a'), { parallel: [given('b')] }] })),
      `{"description":null,"inputSchema":null,"stages":[${kept('a')},{"parallel":[${kept('b')}]}],"output":null}`,
    );
  });

  it('takes every kind of step, and takes its own view back unchanged', () => {
    const undo = {
      url: `${url}\${result.id}`,
      body: { hook: '${callbackUrl}' },
      always: true,
      doneIf: 'status == 404',
      check: { url, method: 'POST', form: { id: '${result.id}' } },
    };
    const definition = define({
      steps: [
        { name: 'a', url, undo: 'none', if: 'input.a', optional: true },
        {
          parallel: [
            { name: 'b', undo },
            { name: 'c', do: { url, body: false }, undo, poll: { url, doneIf: 'body.id == result.id' } },
          ],
        },
        { name: 'd', do: { url, headers: { a: '${secrets.a}' } }, undo: false, check: { url } },
      ],
      output: { id: '${results.d.id}' },
    });
    const stored = JSON.stringify(definition);
    const view = sagaTypeView({ name: 't', version: 1, createdAt: new Date(), ...JSON.parse(stored) });
    const sent = JSON.parse(JSON.stringify(view));
    assert.deepEqual(sagaType.parse(sent), sent);
    assert.deepEqual(sent.steps[1].parallel[1].poll, {
      method: 'GET',
      url,
      everySeconds: 5,
      doneIf: 'body.id == result.id',
    });
    assert.deepEqual(sent.steps[1].parallel[0].undo, { method: 'POST', ...undo });
    assert.equal(JSON.stringify(define(sent)), stored);
  });

  it("renders the manual's example as the manual says", () => {
    const page = readFileSync(new URL('../../docs/saga-templates.md', import.meta.url), 'utf8');
    const { stages, output } = define(JSON.parse(/```json([^`]*)/.exec(page)[1]));
    const scope = {
      input: /With the input `(.*?)`/.exec(page)[1],
      results: { charge: null },
      saga: { id: '…', reference: null },
      secrets: { pay: 'key' },
    };
    const { url, body } = renderRequest(stages[0].do, scope);
    assert.ok(page.includes(`posts \`${body}\` to \`${url.pathname}\``), body);
    assert.equal(renderJson(output, scope), '{"chargeId":null}');
  });
});
