import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import {
  createDocument,
  type ZodOpenApiContentObject,
  type ZodOpenApiResponseObject,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
} from 'zod-openapi';
import { VERSION } from '../../runtime/version.js';
import { explainExample, type Example, type StandIn, type Walkthrough } from './examples.js';
import { MAX_KEY_LENGTH } from './idempotency.js';
import { takesKey, type Route } from './route.js';
import { errorSchema } from './schemas.js';

const INTRODUCTION = [
  'On a new database, the examples can be executed from the top of this page to the bottom. They change real data.',
  'Field names match in any letter case, and `null` for an optional field means absent unless it clears the field.',
  'Every path under `/api` is also served under `/api/v1`. IP geolocation by [DB-IP](https://db-ip.com).',
].join('\n\n');

const keyHeader = z.object({
  'Idempotency-Key': z.string().min(1).max(MAX_KEY_LENGTH).optional().meta({
    description: 'Makes the request safe to repeat for 7 days: the same key gives the first answer',
  }),
});

function refusalsOf(route: Route): number[] {
  return [
    ...[400, 403, 431, 503],
    ...(route.access === 'open' ? [] : [401]),
    ...(route.limit === 'none' ? [] : [429]),
    ...(route.params ? [404] : []),
    ...(route.body || route.upload ? [413, 415] : []),
    ...(takesKey(route) ? [422] : []),
    ...(route.refusals ?? []),
  ];
}

function withExamples(parameters: object, { parameters: examples = {} }: Example): z.ZodObject {
  const fields = Object.entries((parameters as z.ZodObject<Record<string, z.ZodType>>).shape);
  const shown = fields.map(([name, field]) => {
    // A schema that converts its input counts as optional unless it is said not to be.
    const param = { example: examples[name], ...(!field.safeParse(undefined).success && { required: true }) };
    return [name, field.meta({ ...field.meta(), param })] as const;
  });
  return z.object(Object.fromEntries(shown));
}

function operationOf(route: Route, example: Example, standIns: StandIn[]): ZodOpenApiOperationObject {
  const { operationId, summary, description, tag, answer, body, upload, statuses = [200] } = route;
  const json = (schema: z.ZodType, example?: unknown): ZodOpenApiContentObject => ({
    'application/json': { schema, example },
  });
  const content = Array.isArray(answer)
    ? Object.fromEntries(answer.map((type) => [type, {}]))
    : answer && json(answer);
  const uploads = (upload ?? []).map(
    (type) => [type, { schema: z.string(), example: example.upload }] as const,
  );
  const respond = (status: number, content?: ZodOpenApiContentObject): [number, ZodOpenApiResponseObject] => [
    status,
    { description: STATUS_CODES[status] ?? '', content },
  ];
  return {
    operationId,
    summary,
    description: [description ?? [], explainExample(example, standIns)].flat().join('\n\n') || undefined,
    tags: [tag],
    security: route.access === 'open' ? [] : [{ bearer: [] }, { apiKey: [] }],
    'x-access': route.access,
    'x-example-status': example.refused?.status,
    requestParams: {
      ...(route.params && { path: withExamples(route.params, example) }),
      ...(route.query && { query: withExamples(route.query, example) }),
      ...(takesKey(route) && { header: keyHeader }),
    },
    requestBody: (body || upload) && {
      required: !body?.safeParse({}).success,
      content: {
        ...(body && json(body, example.body ?? body.meta()?.example)),
        ...Object.fromEntries(uploads),
      },
    },
    responses: Object.fromEntries([
      ...statuses.map((status) => respond(status, content)),
      ...refusalsOf(route).map((status) => respond(status, json(errorSchema))),
    ]),
  };
}

/** The OpenAPI 3.1 document, made from the schemas that validate. */
export function openApiDocument(
  routes: readonly Route[],
  { sections, standIns }: Walkthrough,
  webhooks: ZodOpenApiPathsObject,
): object {
  const examples = new Map(sections.flatMap((section) => Object.entries(section.examples)));
  const inPageOrder = sections.flatMap(({ tag, examples }) => [
    ...Object.keys(examples).flatMap((id) => routes.filter(({ operationId }) => operationId === id)),
    ...routes.filter((route) => route.tag === tag),
  ]);
  const paths: ZodOpenApiPathsObject = {};
  for (const route of new Set([...inPageOrder, ...routes])) {
    const operation = operationOf(route, examples.get(route.operationId) ?? {}, standIns);
    paths[route.path] = { ...paths[route.path], [route.method]: operation };
  }
  const tags = new Set(routes.map(({ tag }) => tag));
  return createDocument({
    openapi: '3.1.0',
    info: {
      title: 'Sagather',
      version: VERSION,
      description: INTRODUCTION,
      license: { name: 'MIT', identifier: 'MIT' },
    },
    tags: sections
      .filter(({ tag }) => tags.has(tag))
      .map(({ tag, description }) => ({ name: tag, description })),
    'x-stand-ins': standIns,
    paths,
    webhooks,
    components: {
      securitySchemes: {
        bearer: {
          type: 'http',
          scheme: 'bearer',
          description: 'An API key or a JWT. Needed only with AUTH=on',
        },
        apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
      },
    },
  });
}
