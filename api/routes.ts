import { healthRoutes } from './health.js';
import type { Route } from './http/route.js';
import { lookupRoutes } from './lookup/routes.js';

/** Where a fixed word and an id could both match, the route with the word comes first. */
export const ROUTES: readonly Route[] = [...lookupRoutes, ...healthRoutes];
