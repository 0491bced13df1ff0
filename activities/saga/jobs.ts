import { setTimeout as sleep } from 'node:timers/promises';
import { ApplicationFailure, Context } from '@temporalio/activity';
import { ApplicationFailureCategory } from '@temporalio/common';
import { advance, nextMove, type Move } from '../../domain/saga/declared/agenda.js';
import type { Sending } from '../../domain/saga/declared/effort.js';
import type { Job } from '../../domain/saga/declared/job.js';
import { unrendered } from '../../domain/saga/declared/request.js';
import { isOwnRequest, isRepeatable } from '../../domain/saga/declared/task.js';
import { beginTry, MARK_MARGIN_MS, recordTry, recordUnsent } from '../../domain/saga/declared/tries.js';
import { judge, type Verdict } from '../../domain/saga/declared/verdict.js';
import { hadNoEffect, outline, redacted, type StepResponse } from '../../domain/saga/response.js';
import type { SagaRecord } from '../../domain/saga/saga.js';
import { scopeOf } from '../../domain/saga/scope.js';
import { exchangeOf, keepExchange, withResponse, type OutgoingRequest } from '../../domain/saga/secrets.js';
import { TemplateError } from '../../domain/saga/template/index.js';
import type { SagaRef } from '../../domain/saga/type.js';
import { SecretError } from '../../domain/secret/secret.js';
import { Refusal } from '../../domain/errors.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { SendOptions } from '../../providers/saga.js';
import type { Db } from '../../store/db.js';
import { servicesOfType } from '../../store/saga/accept.js';
import { changeSaga } from '../../store/saga/change.js';
import { withHeartbeat } from '../heartbeat.js';
import { outsideCall } from '../outside-call.js';
import { createRequests, type PreparedRequest } from './requests.js';
import { tryAgain } from './retry.js';

/** How often a try looks whether an earlier one has ended. */
const WATCH_MS = 250;
/** A response is known only to this worker, so it waits this long for a database that is away. */
const RECORD_MS = MINUTE;

export interface SagaJobActivities {
  /** Sends the requests that the row asks for, until one fails or the job has ended. */
  runSagaJob: (request: SagaRef & { job: Job }) => Promise<void>;
}

type Send = Extract<Move, { kind: 'send' }>;

/** The saga after a try, and the failure with which to back off if the job goes on. */
interface Tried {
  saga: SagaRecord;
  failure?: ApplicationFailure;
}

const refOf = ({ tenant, id }: SagaRecord): SagaRef => ({ tenant, sagaId: id });

/** Polls are the activity's retries, which add nothing to the history. */
const pause = (ms: number): Error =>
  ApplicationFailure.create({
    message: 'The next request is not due yet.',
    type: 'Pause',
    nextRetryDelay: ms,
    category: ApplicationFailureCategory.BENIGN,
  });

/** Whether the row still asks for the request that was made from an earlier reading of it. */
function isStillDue(saga: SagaRecord, job: Job, purpose: Send['purpose'], tries: number): boolean {
  const move = nextMove(saga, job, Date.now());
  return move.kind === 'send' && move.purpose === purpose && move.task.effort.tries === tries;
}

export function createSagaJobs(
  db: Db,
  secretsKey: string | undefined,
  sendRequest: (request: OutgoingRequest, options: SendOptions) => Promise<StepResponse>,
): { activities: SagaJobActivities; drain: () => Promise<unknown> } {
  const prepare = createRequests(db, secretsKey);
  const underWay = new Set<Promise<unknown>>();

  /** Nothing aborts the request but its time-out, since that would make a known outcome unknown. */
  async function send(
    saga: SagaRecord,
    { task, purpose }: Send,
    request: OutgoingRequest,
    mark: Sending,
  ): Promise<StepResponse> {
    const timeoutMs = task.step.timeoutSeconds * SECOND;
    // After a stall, the request could outlast its mark, and another worker would take it for ended.
    if (Date.now() + timeoutMs > mark.until - MARK_MARGIN_MS / 2)
      return { status: null, cause: 'the worker was too slow to send it', neverLeft: true };
    const call = sendRequest(request, { timeoutMs, keepAlive: isRepeatable(task) || !isOwnRequest(purpose) });
    const hasFailed = (answer: StepResponse): boolean => (answer.status ?? 500) >= 500 || hadNoEffect(answer);
    const response = await (purpose === 'poll'
      ? call
      : outsideCall(db, saga.id, servicesOfType(saga), call, hasFailed));
    const { id: sagaId, requestId } = saga;
    Context.current().log.info('runSagaJob', {
      sagaId,
      step: task.step.name,
      purpose,
      status: response.status,
      requestId,
    });
    return response;
  }

  async function record(saga: SagaRecord, change: (current: SagaRecord) => void): Promise<SagaRecord> {
    const deadline = Date.now() + RECORD_MS;
    for (let known: SagaRecord | undefined = saga; ; known = undefined) {
      try {
        return (await changeSaga(db, refOf(saga), change, known)).saga;
      } catch (error) {
        if (error instanceof Refusal || Date.now() > deadline) throw error;
        await sleep(SECOND);
      }
    }
  }

  /** Of two workers that get this far, the row's revision lets only one store its mark. */
  async function exchange(read: SagaRecord, job: Job, move: Send, prepared: PreparedRequest): Promise<Tried> {
    const { task, purpose } = move;
    const { index } = task.step;
    const { tries } = task.effort;
    const sent = exchangeOf(purpose, prepared.request, prepared.shown);
    const begin = (current: SagaRecord): Sending | undefined => {
      if (!isStillDue(current, job, purpose, tries)) return undefined;
      keepExchange(current, index, sent);
      return beginTry(current, job, purpose, Date.now());
    };
    const { saga: begun, value: mark } = await changeSaga(db, refOf(read), begin, read);
    if (!mark) return { saga: begun };

    const response = redacted(await send(begun, move, prepared.request, mark), prepared.redactor);
    const verdict = judge(task, purpose, response, scopeOf(begun, task.step));
    const saga = await record(begun, (current) => {
      if (recordTry(current, job, mark.try, verdict, Date.now()))
        keepExchange(current, index, withResponse(sent, response, prepared.shown));
    });
    // A check that has found no effect is followed by the request at once.
    if (verdict.kind === 'absent' && !isOwnRequest(purpose)) return { saga };
    // The cause of a missing response may name the host.
    return {
      saga,
      failure: tryAgain(
        response.status === null ? 'The service did not answer.' : outline(response),
        response,
      ),
    };
  }

  /** A faulty template fails the task. A secret may be set at any time, so that is tried again. */
  async function unsent(read: SagaRecord, job: Job, { task, purpose }: Send, error: unknown): Promise<Tried> {
    if (!(error instanceof TemplateError || error instanceof SecretError)) throw error;
    const verdict: Verdict =
      error instanceof TemplateError ? unrendered(purpose, error) : { kind: 'notDone', error: error.message };
    const { tries } = task.effort;
    const { saga } = await changeSaga(db, refOf(read), (current) => {
      if (isStillDue(current, job, purpose, tries)) recordUnsent(current, job, purpose, verdict, Date.now());
    });
    return { saga, failure: tryAgain('The request could not be made.') };
  }

  async function tryOnce(saga: SagaRecord, job: Job, move: Send): Promise<Tried> {
    let prepared;
    try {
      prepared = await prepare(saga, move.task, move.purpose);
    } catch (error) {
      return unsent(saga, job, move, error);
    }
    Context.current().cancellationSignal.throwIfAborted();
    const trying = exchange(saga, job, move, prepared);
    underWay.add(trying);
    return trying.finally(() => underWay.delete(trying));
  }

  async function runJob(ref: SagaRef, job: Job): Promise<void> {
    for (;;) {
      const { saga } = await changeSaga(db, ref, (current) => advance(current, Date.now()));
      let move = nextMove(saga, job, Date.now());
      if (move.kind === 'watch') await Context.current().sleep(WATCH_MS);
      else if (move.kind === 'send') {
        const { saga: after, failure } = await tryOnce(saga, job, move);
        move = nextMove(after, job, Date.now());
        if (failure && move.kind === 'send') throw failure;
        // A poll's `Retry-After` counts if it is longer than `everySeconds`.
        if (failure && move.kind === 'pause' && Number(failure.nextRetryDelay) > move.ms) throw failure;
      }
      if (move.kind === 'pause') throw pause(move.ms);
      if (move.kind === 'stop') return;
    }
  }

  return {
    activities: { runSagaJob: ({ job, ...ref }) => withHeartbeat(() => runJob(ref, job)) },
    /** Resolves once the requests that are under way have ended and are recorded. */
    drain: () => Promise.allSettled(underWay),
  };
}
