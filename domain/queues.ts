import { LOOKUP_SERVICES, SOURCES_QUEUE } from './lookup/services.js';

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
] as const;
export type Queue = (typeof QUEUES)[number];
