import type { ListOptions } from './target-list.js';

export interface TargetFileOptions extends ListOptions {
  charset?: string | undefined;
  /** One or several of: a header, a number from 1, a key, or a JSON field with dots for nesting. */
  column?: string | readonly string[] | undefined;
  /** Takes every address in the text, or in the text of `column`. `all` takes names too. */
  extract?: boolean | 'all' | undefined;
  /** Tells the addresses of the user's proxies, behind which X-Forwarded-For names the client. */
  isProxy?: ((address: string) => boolean) | undefined;
}

export const columnsOf = ({ column }: TargetFileOptions): string[] => [...new Set([column ?? []].flat())];
