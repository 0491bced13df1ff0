/** Lets other work run in the middle of a long computation. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
