import { Refusal } from './errors.js';
import type { RunInput } from './runs.js';
import { SECOND } from './time.js';

export const GATHER_STATUSES = ['Open', 'Closed', 'Completed', 'Failed', 'TimedOut', 'Aborted'] as const;
export type GatherStatus = (typeof GATHER_STATUSES)[number];

export const PART_STATES = ['pending', 'gathered', 'failed'] as const;
export type PartState = (typeof PART_STATES)[number];

export const COMPLETION_LEASE_MS = 30 * SECOND;

export interface GatherTerms {
  context: unknown;
  deadlineSeconds: number | null;
  toleratedFailures: number;
  callbackUrl: string | null;
}

export interface Gather {
  tenant: string;
  name: string;
  /** The subject of its deadline's run. A restart and a redrive each make a new one. */
  id: string;
  seq: number;
  generation: number;
  /** Names this generation's parts, so that a restart drops them all at once. */
  partSet: number;
  terms: GatherTerms;
  status: GatherStatus;
  total: number;
  gathered: number;
  failed: number;
  workflowId: string | null;
  createdAt: Date;
  deadlineAt: Date | null;
  endedAt: Date | null;
  completionDone: boolean;
}

export function isLive({ status }: Gather): boolean {
  return status === 'Open' || status === 'Closed';
}

/** The final status that a live gather has earned by its parts, if any. */
export function verdictOf({ status, total, gathered, failed, terms }: Gather): GatherStatus | undefined {
  if (status !== 'Closed' || gathered + failed < total) return undefined;
  return failed > terms.toleratedFailures ? 'Failed' : 'Completed';
}

/** A caller that names no generation means the present one. */
export const isGeneration = (gather: Gather, generation = gather.generation): boolean =>
  generation === gather.generation;

/** The statuses that rule a change out, and why. */
const REFUSED: Partial<Record<GatherAction, [statuses: GatherStatus[], rule: string]>> = {
  add: [GATHER_STATUSES.filter((status) => status !== 'Open'), 'Parts can be added only until it is closed.'],
  abort: [['Completed', 'Failed', 'TimedOut'], 'It has ended, and cannot be aborted.'],
  redrive: [['Completed', 'TimedOut', 'Aborted'], 'Only a live or Failed one can be redriven.'],
};
export type GatherAction = 'add' | 'close' | 'abort' | 'redrive';

/** Throws the 409 for an action that is meant for another generation, or that the status does not allow. */
export function requireAllowed(gather: Gather, action: GatherAction, generation: number | undefined): void {
  if (!isGeneration(gather, generation)) {
    const message = `The gather is in generation ${gather.generation}, not ${String(generation)}.`;
    throw new Refusal('conflict', 'other_generation', message);
  }
  const [statuses, rule] = REFUSED[action] ?? [[], ''];
  if (statuses.includes(gather.status))
    throw new Refusal('conflict', 'wrong_gather_status', `The gather is ${gather.status}. ${rule}`);
}

export const ANNOUNCEMENTS: Partial<Record<GatherStatus, string>> = {
  Completed: 'gather.completed',
  Failed: 'gather.failed',
  TimedOut: 'gather.timed_out',
  Aborted: 'gather.aborted',
};

export interface GatherFacts extends Pick<Gather, 'generation' | 'status' | 'total' | 'gathered' | 'failed'> {
  id: string;
  context: unknown;
  pending: number;
}

/** What answers and announcements say of a gather. */
export function factsOf({ name, generation, status, terms, total, gathered, failed }: Gather): GatherFacts {
  return {
    id: name,
    generation,
    status,
    context: terms.context,
    total,
    gathered,
    failed,
    pending: total - gathered - failed,
  };
}

/** What the `gather` workflow is started with. */
export interface GatherRun extends RunInput {
  tenant: string;
  id: string;
  deadlineAt: number;
}

/** The result of the `gather` workflow. `Replaced`: a restart, a redrive or retention has taken the run's gather away. */
export type GatherOutcome = Omit<GatherFacts, 'context'> | { status: 'Replaced' };

/** The signal that spares the run its wait. */
export const GATHER_ENDED = 'ended';
