import { LOOKUP_SERVICES, SOURCES_QUEUE } from './lookup/services.js';
import { SAGAS_QUEUE } from './saga/type.js';

export const WORKFLOW_QUEUE = 'workflows';

export const QUEUES = [
  WORKFLOW_QUEUE,
  ...LOOKUP_SERVICES.map(({ queue }) => queue),
  SOURCES_QUEUE,
  'stock',
  'payment',
  'shipping',
  'records',
  'webhooks',
  SAGAS_QUEUE,
] as const;
export type Queue = (typeof QUEUES)[number];
