import { ApiError, Sagather } from '../client/index.js';

const KEY = 'sagather-key';

/** The key lives as long as the tab. */
export const apiKey = sessionStorage.getItem(KEY) ?? undefined;

/** A request whose response was lost keeps its idempotency key while its view is shown, so every form acts once. */
const unansweredKeys = new Map<string, string>();
addEventListener('hashchange', () => unansweredKeys.clear());

export const api = new Sagather({
  url: new URL('.', location.href).href,
  apiKey,
  retries: 0,
  unansweredKeys,
  exactNumbers: true,
});

export function switchKey(key: string | undefined): void {
  if (key) sessionStorage.setItem(KEY, key);
  else sessionStorage.removeItem(KEY);
  location.reload();
}

export const needsKey = (error: unknown): boolean => error instanceof ApiError && error.status === 401;

/** Gives null in place of a refusal with one of these statuses, such as a 403 for a key's role. */
export function orNull<T>(request: Promise<T>, ...statuses: number[]): Promise<T | null> {
  return request.catch((error: unknown) => {
    if (error instanceof ApiError && statuses.includes(error.status)) return null;
    throw error;
  });
}

export function saveFile(name: string, content: Blob | URL): void {
  const href = content instanceof Blob ? URL.createObjectURL(content) : content.href;
  Object.assign(document.createElement('a'), { download: name, href }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
