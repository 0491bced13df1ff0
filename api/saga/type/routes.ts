import { z } from 'zod';
import { notFound } from '../../../domain/errors.js';
import { requestsOf } from '../../../domain/saga/template/check-definition.js';
import { originOf } from '../../../domain/saga/template/index.js';
import { stepsIn, type SagaTypeDefinition, type StepDefinition } from '../../../domain/saga/type.js';
import type { Settings } from '../../../runtime/settings/index.js';
import {
  defineSagaType,
  findSagaType,
  listSagaTypes,
  planSagaType,
  retireSagaType,
} from '../../../store/saga/types.js';
import { requirePublicUrl } from '../../http/public-url.js';
import { route, type Route } from '../../http/route.js';
import { listOf } from '../../http/schemas.js';
import { requireUsableSchema } from './input-schema.js';
import {
  sagaName,
  sagaType,
  sagaTypeCheck,
  sagaTypeQuery,
  sagaTypeRequest,
  versionQuery,
} from './schemas.js';
import { sagaTypeView } from './views.js';

const all = { tag: 'Sagas', access: 'admin', path: '/api/saga-types', exactNumbers: true } as const;
const one = { ...all, path: `${all.path}/{name}`, params: z.object({ name: sagaName }) };

function requirePublicOrigins(step: StepDefinition, settings: Settings): void {
  if ('url' in step) requirePublicUrl(`The url of ${step.name}`, step.url, settings);
  else
    for (const [request, path] of requestsOf(step))
      requirePublicUrl(`The ${path.join('.')}.url of ${step.name}`, originOf(request), settings);
}

function requireUsable({ inputSchema, stages }: SagaTypeDefinition, settings: Settings): void {
  requireUsableSchema(inputSchema);
  for (const step of stages.flatMap(stepsIn)) requirePublicOrigins(step, settings);
}

export const sagaTypeRoutes: Route[] = [
  route({
    ...one,
    method: 'put',
    operationId: 'defineSagaType',
    summary: "Define a saga's steps. Each change is a new version",
    body: sagaTypeRequest,
    statuses: [200, 201],
    answer: sagaType,
    async handle({ tenant, params, body }, { db, settings }) {
      requireUsable(body, settings);
      const { before, after } = await defineSagaType(db, tenant, params.name, body);
      return { status: before ? 200 : 201, body: sagaTypeView(after) };
    },
  }),

  route({
    ...one,
    method: 'post',
    path: `${one.path}/check`,
    operationId: 'checkSagaType',
    summary: 'Validate a saga type as a PUT would, and store nothing',
    idempotent: false,
    body: sagaTypeRequest,
    answer: sagaTypeCheck,
    async handle({ tenant, params, body }, { db, settings }) {
      requireUsable(body, settings);
      const { before, after } = await planSagaType(db, tenant, params.name, body);
      return { body: { before: before ? sagaTypeView(before) : null, after: sagaTypeView(after) } };
    },
  }),

  route({
    ...one,
    method: 'get',
    operationId: 'getSagaType',
    summary: 'Read a saga type',
    query: versionQuery,
    answer: sagaType,
    async handle({ tenant, params: { name }, query: { version } }, { db }) {
      const type = await findSagaType(db, tenant, name, version);
      if (!type || (type.retiredAt && !version))
        throw notFound(version ? `version ${version} of the saga type` : 'saga type', name);
      return { body: sagaTypeView(type) };
    },
  }),

  route({
    ...all,
    method: 'get',
    operationId: 'listSagaTypes',
    summary: 'List the saga types, each in its newest version',
    query: sagaTypeQuery,
    answer: listOf(sagaType),
    async handle({ tenant, query }, { db }) {
      const { rows, next } = await listSagaTypes(db, tenant, query);
      return { body: { items: rows.map(sagaTypeView), next } };
    },
  }),

  route({
    ...one,
    tag: 'Clean-up',
    method: 'delete',
    operationId: 'retireSagaType',
    summary: 'Retire a saga type. It starts no more sagas, and its open ones go on',
    statuses: [204],
    async handle({ tenant, params: { name } }, { db }) {
      if (!(await retireSagaType(db, tenant, name))) throw notFound('saga type', name);
      return { body: undefined };
    },
  }),
];
