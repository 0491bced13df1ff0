import { z } from 'zod';
import { notFound } from '../../domain/errors.js';
import type { Address } from '../../domain/record/record.js';
import { listAddresses, readRecord } from '../../store/record/read.js';
import { route, type Route } from '../http/route.js';
import { listOf, listView, pageQuery } from '../http/schemas.js';
import { address, addressChanges, newAddress, pathId } from './schemas.js';
import { userOf } from './users.js';

const shared = { tag: 'Users', access: 'customer' } as const;
const all = { ...shared, path: '/api/users/{userId}/addresses', params: z.object({ userId: pathId }) };
const one = { ...shared, path: `${all.path}/{addressId}`, params: all.params.extend({ addressId: pathId }) };

export const addressRoutes: Route[] = [
  route({
    ...all,
    method: 'post',
    operationId: 'createAddress',
    summary: 'Add an address to a user',
    body: newAddress,
    statuses: [201],
    answer: address,
    async handle(call, { writeRecord }) {
      const body = (await writeRecord(call, {
        op: 'createAddress',
        ...call.params,
        fields: call.body,
      })) as Address;
      return { location: `/api/users/${body.userId}/addresses/${body.id}`, body };
    },
  }),

  route({
    ...all,
    method: 'get',
    operationId: 'listAddresses',
    summary: "List a user's addresses, oldest first",
    query: pageQuery,
    answer: listOf(address),
    async handle(call, { db }) {
      const { id } = await userOf(call, db);
      return { body: listView(await listAddresses(db, call.tenant, id, call.query), (row) => row) };
    },
  }),

  route({
    ...one,
    method: 'get',
    operationId: 'getAddress',
    summary: 'Read an address',
    answer: address,
    async handle({ tenant, params: { userId, addressId } }, { db }) {
      const body = await readRecord(db, 'addresses', tenant, addressId);
      if (body?.userId !== userId) throw notFound('address', addressId);
      return { body };
    },
  }),

  route({
    ...one,
    method: 'put',
    operationId: 'updateAddress',
    summary: 'Change the given fields of an address',
    idempotent: true,
    body: addressChanges,
    answer: address,
    handle: async (call, { writeRecord }) => ({
      body: (await writeRecord(call, { op: 'updateAddress', ...call.params, fields: call.body })) as Address,
    }),
  }),

  route({
    ...one,
    method: 'delete',
    operationId: 'deleteAddress',
    summary: 'Remove an address',
    idempotent: true,
    statuses: [204],
    async handle(call, { writeRecord }) {
      await writeRecord(call, { op: 'deleteAddress', ...call.params });
      return { body: undefined };
    },
  }),
];
