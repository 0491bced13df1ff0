import { sql, type RawBuilder } from 'kysely';
import type { PageRequest } from './page.js';

export interface ReferenceSearch extends PageRequest {
  reference: string;
}

/** For orders and sagas, whose indexes hold only the rows that have a reference. */
export const hasReferenceInAnyCase = (reference: string): RawBuilder<boolean> =>
  sql`reference is not null and fold_case(reference) = fold_case(${reference})`;
