import { z } from 'zod';
import { numeral, pageQuery, text, time } from '../http/schemas.js';

export const recordId = z.int().min(1);
export const pathId = numeral(recordId);

const optionalText = (max: number): z.ZodNullable<z.ZodString> => z.string().max(max).nullable();

const userFields = {
  username: text(100),
  email: z
    .string()
    .max(254)
    .regex(/^[^\s@]+@[^\s@]+$/, 'must be an e-mail address, such as name@example.org'),
  fullName: optionalText(200),
  phoneNumber: optionalText(50),
};

export const newUser = z
  .strictObject({
    ...userFields,
    fullName: userFields.fullName.default(null),
    phoneNumber: userFields.phoneNumber.default(null),
  })
  .meta({ id: 'NewUser', example: { username: 'shopper', email: 'shopper@example.org' } });
export const userChanges = z.strictObject(userFields).partial();
export const user = z.object({ id: recordId, ...userFields, createdAt: time }).meta({ id: 'User' });

export const userFilter = pageQuery.extend({
  // No address holds a space, so one in a query is a + that was not escaped.
  email: text(500)
    .transform((typed) => typed.trim().replaceAll(' ', '+'))
    .optional()
    .meta({ description: 'The whole address, in any case' }),
  username: text(500).optional().meta({ description: 'The whole name, in any case' }),
  search: text(200)
    .optional()
    .meta({ description: 'A part of the full name, username or e-mail address, in any case' }),
});

export const addressFields = {
  name: text(200),
  line1: text(200),
  line2: optionalText(200),
  city: text(100),
  region: optionalText(100),
  postalCode: optionalText(30),
  country: text(100),
};

export const newAddress = z
  .strictObject({
    ...addressFields,
    line2: addressFields.line2.default(null),
    region: addressFields.region.default(null),
    postalCode: addressFields.postalCode.default(null),
  })
  .meta({ id: 'NewAddress' });
export const addressChanges = z.strictObject(addressFields).partial();
export const address = z.object({ id: recordId, userId: recordId, ...addressFields }).meta({ id: 'Address' });

// At 6 bytes a character, the worst that JSON makes of text, one write stays well under Temporal's limit.
const todoFields = { title: text(500), description: optionalText(100_000) };

export const newTodo = z
  .strictObject({ userId: recordId, ...todoFields, description: todoFields.description.default(null) })
  .meta({ id: 'NewTodoItem' });
export const todoChanges = z.strictObject({ ...todoFields, isCompleted: z.boolean() }).partial();
export const todo = z
  .object({
    id: recordId,
    userId: recordId,
    ...todoFields,
    isCompleted: z.boolean(),
    createdAt: time,
    completedAt: time.nullable(),
    deletedAt: time.nullable(),
  })
  .meta({ id: 'TodoItem' });

export type NewUser = z.input<typeof newUser>;
export type NewAddress = z.input<typeof newAddress>;
export type NewTodo = z.input<typeof newTodo>;
export type TodoChanges = z.input<typeof todoChanges>;
export type { Address, Todo, User } from '../../domain/record/record.js';
