import assert from 'node:assert/strict';
import { Environment } from '@marcbachmann/cel-js';
import fc from 'fast-check';
import {
  holds,
  originOf,
  renderJson,
  renderRequest,
  secretsIn,
  TemplateError,
  usesCallback,
} from '../../domain/saga/template/index.js';

const SEEDED = { seed: 30, numRuns: 300 };
const ID = '9007199254740993';
const INPUT = `{"id":${ID},"rate":0.123456789012345678,"price":19.99,"paid":12.50,"count":12,"name":"Zoë","none":null,"tags":["a","b"],"constructor":{"__proto__":1}}`;

const scopeOf = (input = INPUT) => ({
  input: typeof input === 'string' ? input : JSON.stringify(input),
  results: { 'a-b': '{"id":7}', skipped: null },
  result: '{"id":"ch_1"}',
  saga: { id: 'S', reference: null },
  secrets: { key: 'p@ss word' },
  callbackUrl: 'https://sagather.example/c/1',
});
const render = (template, input) => renderJson(JSON.stringify(template), scopeOf(input));
const valueOf = (expression, input) => render(`\${${expression}}`, input);
const request = ({ body, form, ...rest }, input) =>
  renderRequest(
    {
      method: 'POST',
      url: 'https://a.example/',
      ...rest,
      body: JSON.stringify(body),
      form: JSON.stringify(form),
    },
    scopeOf(input),
  );
const fails = (work, message) => assert.throws(work, { name: 'TemplateError', message });

describe("a saga's expressions", () => {
  it('pass numbers on as written: alone, in text, in an object and from the template', () => {
    assert.equal(valueOf('input'), INPUT);
    assert.equal(
      render(['${input.id}', '${input.rate}', '#${input.id} ${input.rate} ${input.paid}']),
      `[${ID},0.123456789012345678,"#${ID} 0.123456789012345678 12.50"]`,
    );
    assert.equal(renderJson(`[${ID},1.0,1e400]`, scopeOf()), `[${ID},1.0,1e400]`);
  });

  for (const [expression, expected] of Object.entries({
    [`input.id == ${ID} && input.id != 9007199254740992 && input.id > 9007199254740992.0`]: 'true',
    'input.rate > 0.123456789012345677 && input.rate < 0.123456789012345679': 'true',
    'input.price > 0 && input.count > 0.5 && input.count == 12.0 && input.paid in [12.5]': 'true',
    'input.id + 1': '9007199254740994',
    'input.price * 100': '1999',
    '0.1 + 0.2': '0.3',
    '1250 / 100': '12.5',
    '[-7 % 2, int(-1.9), int("12"), double("1.50"), 0x10, 1e2 + 0, -0.5 * 0]': '[-1,-1,12,1.5,16,100,0]',
    "results['a-b'].id": '7',
    'results.skipped': 'null',
    "[has(results['a-b'].id), has(results.skipped.id), has(input.none), has(input.toString)]":
      '[true,false,true,false]',
    "[input.?a.b.orValue(1), input.?none.orValue(1), input.tags[?5].hasValue(), 'id' in input]":
      '[1,null,false,true]',
    'input.missing || true': 'true',
    "input.count > 20 ? 'many' : null": 'null',
    "{'a}': {'constructor': input.constructor}}": '{"a}":{"constructor":{"__proto__":1}}}',
    "'${'": '"${"',
    "input.name.upperAscii() + string(input.paid) + input.tags.join('+')": '"ZOë12.50a+b"',
    "[size('😀a'), '😀ab'.substring(1, 2), ' a '.trim(), input.tags.size()]": '[2,"a","a",2]',
    "['Ab'.lowerAscii().startsWith('a'), 'ab'.endsWith('a'), 'ab'.contains('b')]": '[true,false,true]',
    "{'a': [1.0]} == {'a': [1]} && input.count != '12'": 'true',
  }))
    it(`give ${expected} for ${expression}`, () => assert.equal(valueOf(expression), expected));

  for (const [expression, message] of Object.entries({
    'input.nmae': 'input.nmae is missing',
    'input.?nmae': 'input.?nmae is missing',
    'input.tags[2]': 'input.tags[2] is missing',
    'input.tags[0.5]': 'input.tags[0.5] needs a whole number',
    'input[input.name]': 'input[input.name] is missing',
    'has(input.a.b)': 'input.a is missing',
    'results.skipped.id': 'results.skipped.id is missing',
    'input.missing && true': 'input.missing is missing',
    'secrets.key': 'secrets.key is missing',
    'int(input.name)': 'int(input.name) needs a number',
    "int('')": "int('') needs a number",
    'input.name > 0': 'input.name > 0 cannot compare text with a number',
    'input.name + 1': 'input.name + 1 cannot add a number to text',
    '10 / 3': '10 / 3 has no exact decimal result',
    '1 % 0': '1 % 0 divides by zero',
    "double('1e999999999')": "double('1e999999999') needs a number of at most 400 digits",
  }))
    it(`fail on ${expression}, and quote no value`, () =>
      fails(() => render({ a: [`\${${expression}}`] }), `In output.a[0], ${message}`));

  it('leave out a field whose optional is missing, and keep a $ before an expression', () => {
    assert.equal(
      render({ a: '${input.?a}', b: '${input.?count}', c: '$${input.count}' }),
      '{"b":12,"c":"$12"}',
    );
  });

  it('refuse null, a list and an object inside text', () => {
    for (const name of ['none', 'tags', 'constructor'])
      fails(() => render(`a\${input.${name}}`), /cannot be part of text/);
  });

  it('stop a value from growing past 1 MiB', () => {
    const input = { text: 'a'.repeat(200_000), list: Array(20_000).fill('') };
    const six = (text) => Array(6).fill(text);
    for (const template of [
      `\${size(${six('input.text').join('+')})}`,
      `\${size([[${six('input').join()}]])}`,
      '${size(input.list.join(input.text))}',
      six('${input}'),
      six('${input.text}').join(''),
    ])
      fails(() => render(template, input), /larger than 1024 KiB/);
    fails(() => render(six('${input}'), JSON.stringify('é'.repeat(100_000))), /larger than 1024 KiB/);
  });

  it('stop reading a large value over and over', () => {
    const repeated = (times) => render(Array(times).fill('${size(input)}'), ['a'.repeat(200_000)]);
    assert.equal(JSON.parse(repeated(40)).length, 40);
    fails(() => repeated(50), /past 8 MiB/);
  });

  it("agree with the library's evaluator on whole numbers and logic", () => {
    const binary = (operators, operand) =>
      fc.tuple(operand, fc.constantFrom(...operators), operand).map((parts) => `(${parts.join(' ')})`);
    const shallow = { maxDepth: 2 };
    const { truth } = fc.letrec((tie) => ({
      number: fc.oneof(
        shallow,
        fc.constantFrom('0', '3', '-7', 'input.a', 'input.missing', "size('abc')"),
        binary(['+', '-', '*', '%'], tie('number')),
      ),
      truth: fc.oneof(
        shallow,
        binary(['==', '!=', '<', '<=', '>', '>='], tie('number')),
        binary(['&&', '||'], tie('truth')),
        tie('truth').map((inner) => `!${inner}`),
      ),
    }));
    const cel = new Environment({ unlistedVariablesAreDyn: true });
    const outcome = (work) => {
      try {
        return work();
      } catch (error) {
        assert.match(error.name, /^(Template|Evaluation)Error$/);
        return 'error';
      }
    };
    fc.assert(
      fc.property(truth, fc.integer({ min: -99, max: 99 }), (expression, a) =>
        assert.equal(
          outcome(() => holds(expression, scopeOf({ a }))),
          outcome(() => cel.evaluate(expression, { input: { a: BigInt(a) } })),
        ),
      ),
      SEEDED,
    );
  });

  it('compute exactly with any two decimals', () => {
    const decimal = fc
      .tuple(fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n }), fc.integer({ min: -30, max: 5 }))
      .map(([digits, exponent]) => `${digits}e${exponent}`);
    const laws =
      'input.a + input.b - input.b == input.a && (input.b == 0 || input.a * input.b / input.b == input.a)';
    fc.assert(
      fc.property(decimal, decimal, (a, b) => {
        const scope = scopeOf(`{"a":${a},"b":${b}}`);
        assert.ok(holds(laws, scope));
        if (Number(a) !== Number(b)) assert.equal(holds('input.a < input.b', scope), Number(a) < Number(b));
      }),
      SEEDED,
    );
  });

  it('judge a response, whether or not its body can be read', () => {
    const judge = (condition, text) =>
      holds(condition, scopeOf(), { status: 200, headers: { 'X-A': ['1', '2'] }, text });
    assert.ok(judge("status == 200 && body.state == 'FAILED'", '{"state":"FAILED"}'));
    assert.ok(judge("body == null && text.contains('No') && headers['x-a'] == '1, 2'", '<p>No'));
    assert.ok(judge("!has(body.error) && result.id == 'ch_1'", ''));
    assert.equal(judge('status == 400 && body.a', null), false);
    fails(() => judge('has(body.a)', null), 'In the condition, body is too large to read');
    fails(() => judge('has(body.a)', '['.repeat(20_000) + ']'.repeat(20_000)), /nested more than/);
    fails(() => judge('body', '1'), 'In the condition, body is a number, and not true or false');
  });
});

describe("a saga's requests", () => {
  const anyText = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'./\\%2eEfF?#&= +\t\r\n[]'), maxLength: 6 }),
  );
  /** The request, or undefined if the value is refused. */
  function attempt(template, input) {
    try {
      return request(template, input);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
    }
  }

  it('keep any value inside its path segment, query parameter or header, or refuse it', () => {
    fc.assert(
      fc.property(anyText, (v) => {
        const inPath = attempt({ url: 'https://a.example/x/${input.v}/y' }, { v });
        if (inPath) {
          assert.deepEqual(inPath.url.pathname.split('/').map(decodeURIComponent), ['', 'x', v, 'y']);
          assert.equal(inPath.url.search + inPath.url.hash, '');
        } else assert.match(v, /^$|[./\\]/);
        const inQuery = attempt({ url: 'https://a.example/?a=${input.v}&b=1' }, { v });
        assert.deepEqual(
          inQuery && Object.fromEntries(inQuery.url.searchParams),
          v ? { a: v, b: '1' } : undefined,
        );
        const inHeader = attempt({ headers: { A: '${input.v}' } }, { v });
        assert.deepEqual(inHeader?.headers, /^[\t -~]*$/.test(v) ? { a: v } : undefined);
        assert.deepEqual(
          [...new URLSearchParams(request({ form: { a: '${input.v}' } }, { v }).body)],
          [['a', v]],
        );
        assert.deepEqual(JSON.parse(request({ body: { a: '${input.v}' } }, { v }).body), { a: v });
      }),
      SEEDED,
    );
  });

  it('refuse a value that would address another resource', () => {
    for (const v of [
      '',
      '.',
      '..',
      '/',
      'a/../b',
      '..\\a',
      null,
      {},
      [],
      undefined,
      '\ud800',
      'a'.repeat(9000),
    ])
      fails(() => request({ url: 'https://a.example/orders/${input.v}' }, { v }), /^In url, /);
  });

  it('write forms with nested and literal brackets', () => {
    const form = {
      amount: '${input.paid}',
      'meta[a]': true,
      items: [{ id: '${input.id}' }],
      'expand[]': '${input.tags}',
    };
    const { headers, body } = request({ form: { ...form, note: '${input.?note}' } });
    assert.deepEqual(
      [headers, decodeURIComponent(body)],
      [
        { 'content-type': 'application/x-www-form-urlencoded' },
        `amount=12.50&meta[a]=true&items[0][id]=${ID}&expand[]=a&expand[]=b`,
      ],
    );
    fails(() => request({ form: { meta: '${input}' } }, { 'a][b': 1 }), /^In form.meta, input has a key/);
    fails(() => request({ form: { meta: '${input}' } }, { a: [null] }), /holds null/);
  });

  it('take values as data, and never as templates', () => {
    assert.equal(request({ body: '${input}' }, { a: '${secrets.key}' }).body, '{"a":"${secrets.key}"}');
  });

  it('carry secrets and the callback, and tell which they use', () => {
    const template = {
      method: 'PUT',
      url: 'HTTPS://A.example:443/x?k=${secrets.key}',
      headers: { Authorization: "Bearer ${secrets['key']}", 'Content-Type': 'application/vnd.api+json' },
      body: '{"hooks":["${callbackUrl}"]}',
    };
    const { url, ...rest } = renderRequest(template, scopeOf());
    assert.deepEqual(
      [url.href, rest],
      [
        'https://a.example/x?k=p%40ss%20word',
        {
          method: 'PUT',
          headers: { authorization: 'Bearer p@ss word', 'content-type': 'application/vnd.api+json' },
          body: '{"hooks":["https://sagather.example/c/1"]}',
        },
      ],
    );
    assert.deepEqual(
      [originOf(template), secretsIn(template), usesCallback(template)],
      ['https://a.example', ['key'], true],
    );
    assert.equal(usesCallback({ url: "https://a.example/${'callbackUrl'}/${input.callbackUrl}" }), false);
  });
});
