import {
  CancellationScope,
  condition,
  defineSignal,
  proxyActivities,
  setHandler,
} from '@temporalio/workflow';
import type { SagaJobActivities } from '../../activities/saga/jobs.js';
import type { AgendaRecords, RanOut } from '../../activities/saga/records.js';
import { inlineCode } from '../../domain/markdown.js';
import { jobId, type Agenda, type Job } from '../../domain/saga/declared/job.js';
import { hasEnded, SAGA_CHANGED, type SagaStatus } from '../../domain/saga/saga.js';
import { SAGAS_QUEUE, type SagaRun } from '../../domain/saga/type.js';
import { lastErrorOf } from '../compensation/failures.js';
import { stepOptions } from '../compensation/retries.js';
import { localActivities, statusQuery } from '../presets.js';
import { RunReport } from '../report.js';
import { FIRST_POLL_MS, nextPollMs } from './polling.js';

const { advanceSaga } = localActivities<AgendaRecords>({ advanceSaga: 'Read which steps or undos are due' });

/** One activity for each job of the agenda. Temporal retries it, for the step's `retrySeconds` or without end. */
class Jobs {
  readonly #running = new Map<string, CancellationScope>();
  #ranOut: RanOut[] = [];

  constructor(
    private readonly run: SagaRun,
    private readonly onEnd: () => void,
  ) {}

  /** Cancelling an activity only ends its retries. A request that is under way still ends, and is recorded. */
  keepOnly(jobs: Job[]): void {
    for (const [id, scope] of this.#running) {
      if (jobs.some((job) => jobId(job) === id)) continue;
      this.#running.delete(id);
      scope.cancel();
    }
    const isTaken = (id: string): boolean =>
      this.#running.has(id) || this.#ranOut.some(({ job }) => jobId(job) === id);
    for (const job of jobs) if (!isTaken(jobId(job))) this.#start(job);
  }

  /** The jobs that have used up their time since this was last asked. */
  takeRanOut(): RanOut[] {
    const ranOut = this.#ranOut;
    this.#ranOut = [];
    return ranOut;
  }

  #start(job: Job): void {
    const { tenant, sagaId, stages } = this.run;
    const { retrySeconds = 0 } = stages.flat().find(({ name }) => name === job.step) ?? {};
    const summary = `${job.undo ? 'Undo ' : ''}${inlineCode(job.step)}`;
    const { runSagaJob } = proxyActivities<SagaJobActivities>({
      ...stepOptions(summary, retrySeconds, { forEver: job.patient }),
      taskQueue: SAGAS_QUEUE,
    });
    const scope = new CancellationScope();
    const end = (cause?: string): void => {
      if (this.#running.get(jobId(job)) !== scope) return;
      this.#running.delete(jobId(job));
      if (cause !== undefined) this.#ranOut.push({ job, cause });
      this.onEnd();
    };
    this.#running.set(jobId(job), scope);
    scope
      .run(() => runSagaJob({ tenant, sagaId, job }))
      .then(
        () => end(),
        (error: unknown) => end(lastErrorOf(error)),
      );
  }
}

function show(report: RunReport, { status, open, stuck }: Agenda, before: Agenda | undefined): void {
  for (const step of stuck) report.stuck(step, "The saga's own record says why.");
  for (const step of before?.stuck ?? []) if (!stuck.includes(step)) report.unstuck(step);
  const waiting = `Waiting for ${open.map((name) => inlineCode(name)).join(', ')}.`;
  report.say(status === 'RollingBack' ? `Rolling back. ${waiting}` : waiting);
}

/**
 * Runs a saga whose steps declare their requests. What may be sent depends on what each service has answered, which
 * only the row knows. So the run reads what is due, keeps an activity going for each such step or undo, and reads
 * again whenever one ends, a signal comes or a deadline passes. A run that replaces a lost one does just the same.
 */
export function runDeclaredSaga(run: SagaRun): Promise<{ status: SagaStatus }> {
  const report = new RunReport(() => true);
  let agenda: Agenda | undefined;
  let [news, cancelled] = [0, false];
  const jobs = new Jobs(run, () => news++);
  setHandler(defineSignal(SAGA_CHANGED), () => {
    news++;
  });
  setHandler(statusQuery, () => ({ status: agenda?.status ?? 'Running', stuck: agenda?.stuck ?? [] }));
  CancellationScope.current().cancelRequested.catch(() => {
    cancelled = true;
    news++;
  });

  return CancellationScope.nonCancellable(async () => {
    for (let pollMs = FIRST_POLL_MS; ;) {
      const [seen, before] = [news, agenda];
      agenda = await advanceSaga({
        tenant: run.tenant,
        sagaId: run.sagaId,
        ranOut: jobs.takeRanOut(),
        cancelled,
      });
      jobs.keepOnly(agenda.jobs);
      show(report, agenda, before);
      const { status, msLeft } = agenda;
      if (hasEnded(status)) {
        report.outcome(status, status === 'Completed' ? 'Every step has ended.' : 'Every effect is undone.');
        return { status };
      }
      const hasNews = (): boolean => news !== seen;
      const waitMs = Math.min(msLeft ?? Infinity, agenda.jobs.length > 0 ? Infinity : pollMs);
      if (waitMs === Infinity) await condition(hasNews);
      else await condition(hasNews, Math.max(1, waitMs), { summary: 'Wait for a callback or an operator' });
      pollMs = nextPollMs(pollMs, hasNews());
    }
  });
}
