export const PURPOSES = ['do', 'check', 'poll', 'undo', 'undoCheck'] as const;
/** Which of a step's requests is meant. */
export type Purpose = (typeof PURPOSES)[number];

/** An exchange keeps this many characters of a URL, of a header and of each body. */
export const MAX_SHOWN_CHARACTERS = 4096;

/** A request and its response as people may see them, with secrets masked. */
export interface Exchange {
  purpose: Purpose;
  method: string;
  url: string;
  headers: Record<string, string>;
  body: string | null;
  at: string;
  /** Both are null while the request is under way, and if its worker died. */
  response: { status: number; body: string } | null;
  error: string | null;
}
