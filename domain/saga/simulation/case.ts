// A test case of a saga type: an input, made-up responses, and what must come of them.
import type { CallbackBody } from '../callback.js';
import type { Purpose } from '../exchange.js';
import type { SagaStatus, StepState } from '../saga.js';

/** Every simulated saga has this id. */
export const SAGA_ID = '00000000-0000-4000-8000-000000000001';

export const CALLBACKS = ['callback', 'undoCallback'] as const;
export type CallbackKind = (typeof CALLBACKS)[number];

export interface MadeUpResponse {
  /** A `lost` request may have had its effect, and one to an `unreachable` service has had none. */
  status: number | 'lost' | 'unreachable';
  headers?: Record<string, string> | undefined;
  body?: unknown;
  text?: string | undefined;
}

export interface MadeUpCallback extends CallbackBody {
  afterSeconds?: number | undefined;
}

/** The last response of a list is repeated for as long as requests come. A callback is posted once. */
export type StepResponses = { [P in Purpose]?: MadeUpResponse[] | undefined } & {
  [C in CallbackKind]?: MadeUpCallback[] | undefined;
};

export interface ExpectedRequest {
  step: string;
  purpose: Purpose;
  times?: number | undefined;
  method?: string | undefined;
  url?: string | undefined;
  headers?: Record<string, string> | undefined;
  body?: unknown;
  form?: Record<string, string | string[]> | undefined;
}

export interface Expectation {
  status: SagaStatus;
  output?: unknown;
  reason?: string | undefined;
  steps?: Record<string, StepState> | undefined;
  /** By `flagName`. */
  attention: string[];
  warnings: string[];
  requests?: ExpectedRequest[] | undefined;
}

export interface SagaCase {
  name: string;
  input: unknown;
  reference?: string | null | undefined;
  responses: Record<string, StepResponses>;
  expect: Expectation;
}
