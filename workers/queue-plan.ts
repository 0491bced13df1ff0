import type { WorkerOptions } from '@temporalio/worker';

/** What serves one queue. */
export interface QueuePlan {
  options: Omit<WorkerOptions, 'taskQueue'>;
  close?: () => Promise<void>;
}
