import assert from 'node:assert/strict';
import fc from 'fast-check';
import { validate } from '../../dist/api/http/validate.js';
import { sagaTypeRequest } from '../../dist/api/saga/type/schemas.js';
import { holds, originOf, renderRequest, TemplateError } from '../../dist/domain/saga/template/index.js';
import { mutatedJson, mutatedText } from './mutations.js';

const ORIGIN = 'https://a.example';
const EXPRESSIONS = [
  "input.price * 100 / 4 % 7 >= -1.5e1 && 'a' in input.tags || !has(input.a.b)",
  "input.?note.orValue({'a}': [1, null]}) == input ? input.name.substring(1, 2) : string(int(input.id))",
  "input.tags[?0].hasValue() && size(input.tags.join(r'\\') + '''}''') > 0x1",
];
const STEP = {
  name: 'a',
  if: EXPRESSIONS[0],
  do: {
    url: `${ORIGIN}/a/\${input.name}?b=\${input.id}`,
    headers: { authorization: 'Bearer ${secrets.key}' },
    form: { a: ['${input.tags}', { b: '${input.?note}' }] },
  },
  undo: { url: `${ORIGIN}/\${result.id}`, body: { a: `\${${EXPRESSIONS[1]}}` }, check: { url: ORIGIN } },
};
/** No error may quote this. */
const PRIVATE = 'zqxj';
const SCOPE = {
  input: `{"id":9007199254740993,"price":19.90,"name":"${PRIVATE}","tags":["${PRIVATE}"]}`,
  results: {},
  result: '{"id":1}',
  saga: { id: 'S', reference: null },
  secrets: { key: PRIVATE },
};

function rendering(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    assert.ok(!error.message.includes(PRIVATE), error.message);
  }
}

/** Whatever is accepted as a definition must render, or fail with a `TemplateError`. */
function defineAndRender(given) {
  for (const step of validate(sagaTypeRequest, { steps: [given] }, 'body').stages) {
    if (step.if) rendering(() => holds(step.if, SCOPE));
    for (const request of [step.do, step.undo, step.undo?.check].filter((each) => each?.url))
      rendering(() => assert.equal(renderRequest(request, SCOPE).url.origin, originOf(request)));
  }
}

const defineRequest = (request) => defineAndRender({ name: 'a', do: request, undo: 'none' });

export const TEMPLATE_PARSERS = {
  'saga step': [mutatedJson([STEP]), defineAndRender],
  'saga URL': [mutatedText([STEP.do.url, `${ORIGIN}?\${input.id}`]), (url) => defineRequest({ url })],
  'saga expression': [
    fc.tuple(mutatedText(EXPRESSIONS), fc.constantFrom('body', 'form', 'headers')),
    ([expression, place]) => defineRequest({ url: ORIGIN, [place]: { a: `\${${expression}}` } }),
  ],
};
