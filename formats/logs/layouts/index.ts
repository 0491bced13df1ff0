import type { Layout } from '../layout.js';

/** Every layout. Where two could read a line, the earlier one wins, so the looser ones come last. */
export const LAYOUTS: readonly Layout[] = [];
