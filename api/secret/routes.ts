import { z } from 'zod';
import { markedEncoding } from '../../domain/byte-order-mark.js';
import { notFound, Refusal } from '../../domain/errors.js';
import { isJson } from '../../domain/secret/redact.js';
import { listSecrets, type ListedSecret } from '../../store/secret/read.js';
import { deleteSecret, putSecret } from '../../store/secret/write.js';
import { route, type Route } from '../http/route.js';
import { isoTime, listOf } from '../http/schemas.js';
import { secret, secretName, secretQuery, secretRequest, type SecretView } from './schemas.js';

const all = { tag: 'Secrets', access: 'admin', path: '/api/secrets' } as const;
const one = { ...all, path: `${all.path}/{name}`, params: z.object({ name: secretName }) };

function secretView({ name, origins, createdAt, updatedAt }: ListedSecret): SecretView {
  return { name, origins, createdAt: isoTime(createdAt), updatedAt: isoTime(updatedAt) };
}

/** The parser's own message would quote the text around the fault, which may be the value. */
function isMalformedJson(bytes: Buffer, mediaType: string): boolean {
  return mediaType.endsWith('json') && !isJson(new TextDecoder(markedEncoding(bytes)).decode(bytes));
}

export const secretRoutes: Route[] = [
  route({
    ...one,
    method: 'put',
    operationId: 'putSecret',
    summary: "Create or replace a secret for sagas' requests",
    description:
      'The value and the origins are always set together. It is a 409 if `SECRETS_KEY` is not set.',
    body: secretRequest,
    isUpload: isMalformedJson,
    statuses: [200, 201],
    answer: secret,
    refusals: [409],
    async handle({ tenant, params, body, upload }, { db, settings }) {
      if (upload) throw new Refusal('invalid', 'malformed_json', 'The body is not valid JSON.');
      const put = await putSecret(db, settings.SECRETS_KEY, tenant, { ...params, ...body });
      return { status: put.created ? 201 : 200, body: secretView(put.secret) };
    },
  }),

  route({
    ...all,
    method: 'get',
    operationId: 'listSecrets',
    summary: 'List the secrets by name, without their values',
    query: secretQuery,
    answer: listOf(secret),
    async handle({ tenant, query }, { db }) {
      const { rows, next } = await listSecrets(db, tenant, query);
      return { body: { items: rows.map(secretView), next } };
    },
  }),

  route({
    ...one,
    method: 'delete',
    operationId: 'deleteSecret',
    summary: 'Delete a secret',
    statuses: [204],
    async handle({ tenant, params: { name } }, { db }) {
      if (!(await deleteSecret(db, tenant, name))) throw notFound('secret', name);
      return { body: undefined };
    },
  }),
];
