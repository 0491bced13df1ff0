import { ApiError, type Batch } from '../../client/index.js';
import { counted } from '../../domain/words.js';
import { inScreenWords } from '../words.js';

export const batchName = ({ fileName, total }: Batch): string =>
  `${fileName ? `${fileName}, ` : ''}${counted(total, 'target')}`;

const UNPACK_COMMAND = /(?:Unpack it with gunzip, and then run|Run) this, with its name for FILE: .*/;

/** What the API says of a file, with the form's options in place of parameters and commands. */
export const inFileWords = (message: string): string =>
  inScreenWords(
    message
      .replace('With ?expand=true,', 'With “Expand a range”,')
      .replace(UNPACK_COMMAND, 'Unpack it or export it as text, and use that file.'),
  );

export const withFileWords = (error: unknown): unknown =>
  error instanceof ApiError ? Object.assign(error, { message: inFileWords(error.message) }) : error;
