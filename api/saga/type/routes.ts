import { z } from 'zod';
import { notFound } from '../../../domain/errors.js';
import { stepsIn } from '../../../domain/saga/type.js';
import { defineSagaType, findSagaType, listSagaTypes } from '../../../store/saga/types.js';
import { requirePublicUrl } from '../../http/public-url.js';
import { route, type Route } from '../../http/route.js';
import { listOf } from '../../http/schemas.js';
import { sagaName, sagaType, sagaTypeQuery, sagaTypeRequest, versionQuery } from './schemas.js';
import { sagaTypeView } from './views.js';

const all = { tag: 'Sagas', access: 'admin', path: '/api/saga-types' } as const;
const one = { ...all, path: `${all.path}/{name}`, params: z.object({ name: sagaName }), answer: sagaType };

export const sagaTypeRoutes: Route[] = [
  route({
    ...one,
    method: 'put',
    operationId: 'defineSagaType',
    summary: "Define a saga's steps. Each change is a new version",
    body: sagaTypeRequest,
    statuses: [200, 201],
    async handle({ tenant, params, body }, { db, settings }) {
      for (const step of body.steps.flatMap(stepsIn))
        if ('url' in step) requirePublicUrl(`The url of ${step.name}`, step.url, settings);
      const { type, added } = await defineSagaType(db, tenant, params.name, {
        stages: body.steps,
        output: null,
      });
      return { status: added && type.version === 1 ? 201 : 200, body: sagaTypeView(type) };
    },
  }),

  route({
    ...one,
    method: 'get',
    operationId: 'getSagaType',
    summary: 'Read a saga type',
    query: versionQuery,
    async handle({ tenant, params: { name }, query: { version } }, { db }) {
      const type = await findSagaType(db, tenant, name, version);
      if (!type) throw notFound(version ? `version ${version} of the saga type` : 'saga type', name);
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
];
