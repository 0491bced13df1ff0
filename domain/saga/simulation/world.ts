// All that surrounds a simulated saga: its clock, its secrets, and the services that a case makes up.
import { Refusal } from '../../errors.js';
import { stringifyExact } from '../../json.js';
import type { Redactor } from '../../secret/redact.js';
import { SECOND } from '../../time.js';
import { callbackAnswer, takeCallback } from '../callback.js';
import { cancel } from '../changes.js';
import { declaredRequest, unrendered } from '../declared/request.js';
import { isOwnRequest, type Task } from '../declared/task.js';
import type { Verdict } from '../declared/verdict.js';
import type { Purpose } from '../exchange.js';
import { flagOf, mayBePastNoReturn } from '../progress.js';
import { askedDelayMs, redacted, type StepResponse } from '../response.js';
import { flagName, stepRequestBody, type SagaState, type Work } from '../saga.js';
import { exchangeOf, redactorFor, secretNamesIn, type OutgoingRequest } from '../secrets.js';
import { TemplateError } from '../template/index.js';
import type { SagaTypeDefinition, UrlStep } from '../type.js';
import { SAGA_ID, type SagaCase } from './case.js';
import { Clock, type Process } from './clock.js';
import { Script, stepResponseOf } from './script.js';

const CALLBACK_URL = 'https://sagather.example/callback';
const RESPONSE_MS = 1;
/** A flagged request is retried without end. After this many repeats of its last response, nothing will change. */
const REPEATS_WHILE_FLAGGED = 3;
/** After this many repeats of a last response, the clock skips to the request's deadline. */
const REPEATS_BEFORE_SKIP = 1000;

/** A saga type, with the parts of the service that lie outside domain/. */
export interface Subject {
  name: string;
  definition: SagaTypeDefinition;
  urlStepRequest: (sagaId: string, step: UrlStep, body: string | undefined) => OutgoingRequest;
  /** The pause after a job's failed try number `attempt`, counted from 1. */
  backOffMs: (retrySeconds: number, patient: boolean, attempt: number) => number;
}

export interface Scenario extends Pick<SagaCase, 'input' | 'reference' | 'responses'> {
  /** Every undo succeeds at its first try, whatever `responses` says. */
  undosSucceed?: boolean;
  /** The saga is cancelled while this step's request is under way. */
  cancelDuring?: string | undefined;
}

/** A request with its secrets masked. `times` counts its retries in a row too. */
export interface SentRequest {
  step: string;
  purpose: Purpose;
  times: number;
  method: string;
  url: string;
  headers: Record<string, string>;
  body: string | undefined;
}

/** The saga has sent a request to which its case has no response. */
export class NoResponse extends Error {}

export class World {
  readonly clock = new Clock();
  readonly saga: SagaState & { type: string };
  readonly script: Script;
  readonly requests: SentRequest[] = [];
  readonly unrendered: { step: string; purpose: Purpose; error: string }[] = [];
  readonly #secrets: Record<string, string>;
  readonly #redactor: Redactor;
  /** By `flagName`: how often in a row a last response was repeated, in all and under a flag. */
  readonly #repeats = new Map<string, { all: number; flagged: number }>();
  readonly #callingBack = new Set<string>();

  constructor(
    private readonly subject: Subject,
    readonly scenario: Scenario,
  ) {
    const { stages, output } = subject.definition;
    this.saga = {
      id: SAGA_ID,
      type: subject.name,
      reference: scenario.reference ?? null,
      input: stringifyExact(scenario.input),
      stages,
      progress: { status: 'Pending', reason: null, steps: [], timeline: [], attention: [] },
      results: [],
      outputTemplate: output,
      output: null,
    };
    this.script = new Script(scenario.responses);
    this.#secrets = Object.fromEntries(
      secretNamesIn(stages).map((name, at) => [name, `made-up-${at}-value`]),
    );
    this.#redactor = redactorFor(stages, Object.values(this.#secrets));
  }

  /** Gives the request, or the verdict on one that cannot be rendered. */
  render(task: Task, purpose: Purpose): OutgoingRequest | Verdict {
    const { saga } = this;
    const { step, work } = task;
    if ('url' in step) {
      const body = work.undo ? undefined : stepRequestBody(saga, step, CALLBACK_URL);
      return this.subject.urlStepRequest(saga.id, step, body);
    }
    try {
      return declaredRequest(saga, task, purpose, { secrets: this.#secrets, callbackUrl: CALLBACK_URL });
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const verdict = unrendered(purpose, error);
      this.unrendered.push({ step: step.name, purpose, error: verdict.error });
      return verdict;
    }
  }

  /** Notes the request, and gives its response once that has had time to come. */
  *send({ step, work }: Task, purpose: Purpose, request: OutgoingRequest): Process<StepResponse> {
    this.#note(step.name, purpose, request);
    if (work.undo && this.scenario.undosSucceed) return { status: 204, text: '' };
    const given = this.script.respond(step.name, purpose);
    if (!given)
      throw new NoResponse(`responses.${step.name}.${purpose} is missing, and its request is sent.`);
    const { all = 0, flagged = 0 } = this.#repeats.get(flagName(work)) ?? {};
    const repeats = { all: all + 1, flagged: flagOf(this.saga, work) ? flagged + 1 : 0 };
    this.#repeats.set(flagName(work), given.left < 0 ? repeats : { all: 0, flagged: 0 });
    if (this.scenario.cancelDuring === step.name && !mayBePastNoReturn(this.saga))
      cancel(this.saga, 'the test', null);

    const isLost = given.response.status === 'lost';
    yield { ms: isLost ? step.timeoutSeconds * SECOND : RESPONSE_MS };
    if (isLost && given.left === 0 && isOwnRequest(purpose)) this.callBack(work);
    return redacted(stepResponseOf(given.response, this.clock.now), this.#redactor);
  }

  /** Has the service post its next callback, if the case gives one and none is on its way. */
  callBack(work: Work): void {
    const kind = work.undo ? 'undoCallback' : 'callback';
    const callback = this.script.nextCallback(work.step, kind);
    if (!callback || this.#callingBack.has(flagName(work))) return;
    this.#callingBack.add(flagName(work));
    this.clock.after((callback.afterSeconds ?? 0) * SECOND, () => {
      this.#callingBack.delete(flagName(work));
      this.#repeats.delete(flagName(work));
      this.script.use(work.step, kind);
      try {
        takeCallback(this.saga, work, callbackAnswer(callback, this.#redactor), this.clock.now);
      } catch (error) {
        // The service gets a 409, and the saga stays as it is.
        if (!(error instanceof Refusal)) throw error;
      }
    });
  }

  retryDelayMs({ step }: Task, patient: boolean, attempt: number, response?: StepResponse): number {
    return askedDelayMs(response) ?? this.subject.backOffMs(step.retrySeconds, patient, attempt);
  }

  /** Whether it is flagged, and further tries would only get the same responses. */
  isHopeless(work: Work): boolean {
    return (this.#repeats.get(flagName(work))?.flagged ?? 0) >= REPEATS_WHILE_FLAGGED;
  }

  maySkipAhead(work: Work): boolean {
    return (this.#repeats.get(flagName(work))?.all ?? 0) >= REPEATS_BEFORE_SKIP;
  }

  #note(step: string, purpose: Purpose, request: OutgoingRequest): void {
    const last = this.requests.findLast((each) => each.step === step);
    if (last?.purpose === purpose) {
      last.times++;
      return;
    }
    // An exchange cuts a long URL or body short, and a case compares the whole of it.
    const { method, headers } = exchangeOf(purpose, request, this.#redactor);
    const url = this.#redactor.text(request.url.href);
    const body = request.body && this.#redactor.json(request.body);
    this.requests.push({ step, purpose, times: 1, method, url, headers, body });
  }
}
