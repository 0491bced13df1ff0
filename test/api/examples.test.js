import assert from 'node:assert/strict';
import { Validator } from '@seriousme/openapi-schema-validator';
import { SYSTEM_EVENTS } from '../../dist/api/webhooks.js';
import { inPageOrder, useStackForExamples } from '../support/examples.js';
import { ok } from '../support/http.js';

describe('the examples in /openapi.json', () => {
  const stack = useStackForExamples();
  const answers = new Map();
  let document;

  before(async () => {
    document = await ok(stack.api.get('/openapi.json'));
    await ok(
      stack.api.put('/api/subscriptions/every-event', { topic: 'system', patterns: ['#'], prefetch: 100 }),
    );
  });

  it('stand in a valid document', async () => {
    assert.deepEqual(await new Validator().validate(structuredClone(document)), { valid: true });
  });

  async function fillStandIns(text, { operationId, description }) {
    for (const { value, method, path, body, pointer } of document['x-stand-ins']) {
      if (!text?.includes(value)) continue;
      assert.ok(description.includes(value), `${operationId} does not say where ${value} comes from`);
      const answer = body
        ? await ok(
            stack.api.send(
              method.toUpperCase(),
              await fillStandIns(path, { operationId, description }),
              body,
            ),
          )
        : answers.get(`${method} ${path}`);
      const keys = pointer.split('/').slice(1);
      const found = keys.reduce((part, key) => part?.[key], answer);
      assert.ok(found, `${operationId} needs ${pointer} from ${method} ${path}`);
      text = text.replaceAll(value, found.split('/').pop());
    }
    return text;
  }

  function urlOf({ operationId, path, parameters = [] }) {
    const query = new URLSearchParams();
    for (const {
      name,
      in: place,
      required,
      schema,
      example = schema.example ?? schema.default,
    } of parameters) {
      assert.ok(!required || example !== undefined, `${operationId} has no example for ${name}`);
      if (example === undefined) continue;
      if (place === 'path') path = path.replace(`{${name}}`, encodeURIComponent(example));
      else for (const value of [example].flat()) query.append(name, value);
    }
    return `${path}?${query}`;
  }

  function bodiesOf({ operationId, requestBody }) {
    if (!requestBody) return [{}];
    return Object.entries(requestBody.content).map(([type, { example }]) => {
      assert.notEqual(example, undefined, `${operationId} has no example for ${type}`);
      return {
        headers: { 'content-type': type },
        text: typeof example === 'string' ? example : JSON.stringify(example),
      };
    });
  }

  it('succeed in page order on a new database, in every media type', async () => {
    for (const operation of inPageOrder(document)) {
      const { operationId, method, path, 'x-example-status': expected } = operation;
      for (const { headers, text } of bodiesOf(operation)) {
        const url = await fillStandIns(urlOf(operation), operation);
        const answer = await stack.api.send(
          method.toUpperCase(),
          url,
          await fillStandIns(text, operation),
          headers,
        );
        const asExpected = expected ? answer.status === expected : answer.status < 300;
        assert.ok(asExpected, `${operationId}: ${answer.status} ${answer.text}`);
        answers.set(`${method} ${path}`, answer.body);
      }
    }
    assert.equal(answers.get('get /api/lookup/{jobId}').target, '8.8.8.8');
    assert.equal(answers.get('post /api/products/import').updated, 1);
    assert.equal(answers.get('post /api/products/availability').available, true);
    assert.deepEqual(answers.get('post /api/subscriptions/{name}/ack').stale, []);
  }).timeout(120_000);

  it('cause only events that the document describes, field for field', async () => {
    const { messages } = await ok(
      stack.api.post('/api/subscriptions/every-event/pull', { consumer: 'test', max: 100 }),
    );
    for (const { routingKey, body } of messages) {
      assert.ok(document.webhooks[routingKey], routingKey);
      const [, schema] = SYSTEM_EVENTS.find(([keys]) => keys.split(' ').includes(routingKey));
      assert.deepEqual(schema.parse(body), body);
    }
    const families = new Set(messages.map(({ routingKey }) => routingKey.split('.')[0]));
    assert.deepEqual([...families].sort(), ['batch', 'gather', 'lookup', 'order', 'saga', 'stock']);
  });

  it('announce a refusal only where something stuck or an outside service is needed', () => {
    const refused = inPageOrder(document).filter((operation) => operation['x-example-status']);
    assert.deepEqual(
      refused.map(({ operationId }) => operationId),
      ['attendToOrder', 'receiveStripeEvent', 'finishSagaStep'],
    );
  });
});
