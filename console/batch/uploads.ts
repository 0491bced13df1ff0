import { ApiError, type UploadQuery } from '../../client/index.js';
import { api } from '../api.js';
import { goTo } from '../location.js';
import { withFileWords } from './words.js';

export interface SentFile {
  batchId: string;
  content: File | string;
  query: UploadQuery;
}

/** The API keeps no file, so the page holds the latest one, to send it again with other choices. */
let latest: SentFile | undefined;

export const sentFileOf = (batchId: string): SentFile | undefined =>
  latest?.batchId === batchId ? latest : undefined;

/** Starts a batch, and opens its page. */
export async function sendFile(content: File | string, query: UploadQuery): Promise<void> {
  const fileName = content instanceof File ? content.name : undefined;
  const { batchId } = await api.batches.upload(content, { ...query, fileName }).catch((error: unknown) => {
    throw withFileWords(error);
  });
  latest = { batchId, content, query };
  goTo('batches', batchId);
}

/** The columns among which a refusal asks the user to choose. */
export function columnsOffered(error: unknown): string[] | undefined {
  if (!(error instanceof ApiError) || !['ambiguous_column', 'bystander_column'].includes(error.code))
    return undefined;
  return (error.details as { columns: string[] }).columns;
}

/** The API names a column by its number where its heading would not tell it from another. */
export const columnLabel = (column: string): string =>
  /^\d+$/.test(column) ? `Column ${column}` : `Column “${column}”`;
