import { parseExact } from '../../domain/json.js';
import { isByHand, stepsOf, type SagaRecord } from '../../domain/saga/saga.js';
import type { Temporal } from '../../runtime/temporal.js';
import type { ListedSaga } from '../../store/saga/read.js';
import { isoTime } from '../http/schemas.js';
import type { ListedSagaView, SagaView } from './schemas.js';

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
    steps: stepsOf(saga).map(
      ({
        name,
        stage,
        undo,
        optional = false,
        progress: { state, outcome = null, error, undoError = null },
      }) => ({
        name,
        stage,
        undo: undo !== false,
        hasUndo: undo !== false && undo !== 'none',
        optional,
        state,
        outcome,
        error,
        undoError,
        stuck: progress.attention.some(({ step }) => step === name),
        doneByHand: isByHand(progress, name, false),
        undoneByHand: isByHand(progress, name, true),
      }),
    ),
    attention: flag ? { retrying: false, ...flag } : null,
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
