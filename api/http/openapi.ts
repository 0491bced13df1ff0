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
import { MAX_KEY_LENGTH } from './idempotency.js';
import { takesKey, type Route } from './route.js';
import { errorSchema } from './schemas.js';

const keyHeader = z.object({
  'Idempotency-Key': z.string().min(1).max(MAX_KEY_LENGTH).optional().meta({
    description: 'Makes the request safe to repeat for 7 days: the same key gives the first answer',
  }),
});

function refusalsOf(route: Route): number[] {
  return [
    ...[400, 403, 503],
    ...(route.access === 'open' ? [] : [401]),
    ...(route.limit === 'none' ? [] : [429]),
    ...(route.params ? [404] : []),
    ...(route.body || route.upload ? [413, 415] : []),
    ...(takesKey(route) ? [422] : []),
    ...(route.refusals ?? []),
  ];
}

function operationOf(route: Route): ZodOpenApiOperationObject {
  const { operationId, summary, description, tag, answer, body, upload, statuses = [200] } = route;
  const json = (schema: z.ZodType): ZodOpenApiContentObject => ({ 'application/json': { schema } });
  const content = Array.isArray(answer)
    ? Object.fromEntries(answer.map((type) => [type, {}]))
    : answer && json(answer);
  const uploads = (upload ?? []).map((type) => [type, { schema: z.string() }] as const);
  const respond = (status: number, content?: ZodOpenApiContentObject): [number, ZodOpenApiResponseObject] => [
    status,
    { description: STATUS_CODES[status] ?? '', content },
  ];
  return {
    operationId,
    summary,
    description,
    tags: [tag],
    security: route.access === 'open' ? [] : [{ bearer: [] }, { apiKey: [] }],
    'x-access': route.access,
    requestParams: {
      ...(route.params && { path: route.params as z.ZodObject }),
      ...(route.query && { query: route.query as z.ZodObject }),
      ...(takesKey(route) && { header: keyHeader }),
    },
    requestBody: (body || upload) && {
      required: !body?.safeParse({}).success,
      content: { ...(body && json(body)), ...Object.fromEntries(uploads) },
    },
    responses: Object.fromEntries([
      ...statuses.map((status) => respond(status, content)),
      ...refusalsOf(route).map((status) => respond(status, json(errorSchema))),
    ]),
  };
}

/** The OpenAPI 3.1 document, made from the schemas that validate. */
export function openApiDocument(routes: readonly Route[]): object {
  const paths: ZodOpenApiPathsObject = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route) };
  return createDocument({
    openapi: '3.1.0',
    info: {
      title: 'Sagather',
      version: VERSION,
      description:
        'Every path under `/api` is also served under `/api/v1`. IP geolocation by [DB-IP](https://db-ip.com).',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    paths,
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
