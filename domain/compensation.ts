import type { KeyClaim } from './access.js';

/** Who asks, and the key to store with the change. */
export interface Requester {
  by: string;
  claim?: KeyClaim | undefined;
}

export const ATTENTION_ACTIONS = ['retry', 'resolve'] as const;
export type AttentionAction = (typeof ATTENTION_ACTIONS)[number];

/** An operator's decision about a step that is stuck. */
export interface AttendUpdate<Action = AttentionAction> extends Requester {
  step: string;
  action: Action;
  note: string;
  /** The run sets it for a `retry` whose outcome it will record. The flag stays up meanwhile. */
  keepFlag?: boolean;
}

/** The other side said no, and will say so again. Any other error of a step is a fault, and is retried. */
export class StepRefusal extends Error {
  override readonly name = 'StepRefusal';
}
