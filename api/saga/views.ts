import { parseExact } from '../../domain/json.js';
import { prospectsOf } from '../../domain/saga/declared/decisions.js';
import {
  isByHand,
  needsUndo,
  stepsOf,
  type SagaProgress,
  type SagaRecord,
  type SagaStep,
} from '../../domain/saga/saga.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { ListedSaga } from '../../store/saga/read.js';
import { isoTime } from '../http/schemas.js';
import type { ListedSagaView, SagaView } from './schemas.js';

function waitsFor(step: SagaStep): 'callback' | 'poll' | null {
  const { state, undoing } = step.progress;
  if (state === 'Waiting') return 'poll' in step && step.poll ? 'poll' : 'callback';
  return undoing?.effect === 'accepted' ? 'callback' : null;
}

function stepView(step: SagaStep, saga: SagaProgress): ListedSagaView['steps'][number] {
  const { name, stage, undo, optional = false } = step;
  const { state, outcome = null, error, undoError = null } = step.progress;
  return {
    name,
    stage,
    undo: undo !== false,
    hasUndo: undo !== false && undo !== 'none',
    optional,
    state,
    needsUndo: saga.status !== 'Completed' && needsUndo(step),
    waitsFor: waitsFor(step),
    outcome,
    error,
    undoError,
    stuck: saga.attention.some((flag) => flag.step === name),
    doneByHand: isByHand(saga, name, false),
    undoneByHand: isByHand(saga, name, true),
  };
}

export function listedSagaView(saga: ListedSaga, temporal: Temporal): ListedSagaView {
  const { id: sagaId, type, version, reference, progress } = saga;
  const [flag] = progress.attention;
  return {
    sagaId,
    type,
    version,
    reference,
    status: progress.status,
    reason: progress.reason,
    warnings: progress.warnings ?? [],
    steps: stepsOf(saga).map((step) => stepView(step, progress)),
    attention: flag ? { retrying: false, ...flag, ...prospectsOf(saga, flag) } : null,
    createdAt: isoTime(saga.createdAt),
    endedAt: isoTime(saga.endedAt),
    ...temporal.link(saga.workflowId),
  };
}

export function sagaView(saga: SagaRecord, temporal: Temporal): SagaView {
  const listed = listedSagaView(saga, temporal);
  return {
    ...listed,
    input: parseExact(saga.input),
    output: parseExact(saga.output ?? 'null'),
    steps: listed.steps.map((step, index) => {
      const exchanges = saga.exchanges?.[index] ?? [];
      const last = exchanges.findLast(({ purpose, response }) => response && !purpose.startsWith('undo'));
      const result = parseExact(saga.results[index] ?? 'null');
      return { ...step, result, exchanges, lastResponse: last?.response ?? null };
    }),
    timeline: saga.progress.timeline,
  };
}
