import foundation from './001-foundation.js';
import lookups from './002-lookups.js';
import records from './003-records.js';
import products from './004-products.js';
import orders from './005-orders.js';
import topics from './006-topics.js';
import gathers from './007-gathers.js';
import batches from './008-batches.js';
import access from './009-access.js';
import joining from './010-joining.js';
import sweeps from './011-sweeps.js';
import filters from './012-filters.js';
import webhookFailures from './013-webhook-failures.js';
import activeProducts from './014-active-products.js';
import batchHits from './015-batch-hits.js';
import orderReferences from './016-order-references.js';
import tenantQuotas from './017-tenant-quotas.js';
import turns from './018-turns.js';
import temporalNamespace from './019-temporal-namespace.js';
import batchBlocks from './020-batch-blocks.js';
import rawAnswers from './021-raw-answers.js';
import sourcesAndSummaries from './022-sources-and-summaries.js';
import lists from './023-lists.js';
import sagas from './024-sagas.js';
import rejectedLines from './025-rejected-lines.js';
import search from './026-search.js';
import timelines from './027-timelines.js';
import mostHits from './028-most-hits.js';
import sagaSecrets from './029-saga-secrets.js';
import sagaTypeDetails from './030-saga-type-details.js';
import signals from './031-signals.js';

/** Forward only: a migration's number is its place here, and a released one never changes. */
export const MIGRATIONS: readonly string[] = [
  foundation,
  lookups,
  records,
  products,
  orders,
  topics,
  gathers,
  batches,
  access,
  joining,
  sweeps,
  filters,
  webhookFailures,
  activeProducts,
  batchHits,
  orderReferences,
  tenantQuotas,
  turns,
  temporalNamespace,
  batchBlocks,
  rawAnswers,
  sourcesAndSummaries,
  lists,
  sagas,
  rejectedLines,
  search,
  timelines,
  mostHits,
  sagaSecrets,
  sagaTypeDetails,
  signals,
];
