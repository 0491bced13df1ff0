import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal, StartupError } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import type { Db } from '../store/db.js';
import { readOrAdoptNamespace, type Namespace } from '../store/namespace.js';
import type { Log } from './log.js';
import type { Temporal } from './temporal.js';

/** A match is trusted for this long, so that a burst of starts costs one check. */
const TRUST_MS = SECOND;
/** How long work that can do without Temporal waits for its answer. */
const BRIEF_WAIT_MS = 2 * SECOND;

export const NO_STANDALONE_ACTIVITIES =
  'Temporal has no standalone activities, which writes to users and todo items need. ' +
  'Use server 1.32 or later, and set activity.enableStandalone to true in its dynamic config.';

export function describeNamespace({ id, name, address }: Namespace): string {
  return `namespace "${name}" at ${address ?? 'the embedded Temporal'} (id ${id})`;
}

export function describeMismatch(own: Namespace, reached: string): string {
  return (
    `This database's runs are in ${describeNamespace(own)}, but the settings lead to ${reached}. ` +
    'Check TEMPORAL_ADDRESS, TEMPORAL_NAMESPACE and DATABASE_URL. ' +
    'If the namespace was really lost or moved, run "sagather adopt-temporal".'
  );
}

/** Addresses and ids are for the log, since anyone may ask for readiness. */
const OTHER_NAMESPACE =
  "Temporal's namespace is not the one that holds this database's runs. " +
  'Correct TEMPORAL_ADDRESS and TEMPORAL_NAMESPACE, or after a real loss or move run "sagather adopt-temporal".';

/**
 * Keeps a process from acting on a namespace other than its database's. There every run would look lost, and
 * replacing the run of an order that is not yet confirmed cancels the order.
 */
export class NamespaceGuard {
  /** The cause, if the latest check that got an answer found another namespace. */
  #mismatch: string | undefined;
  #everMatched = false;
  #trustedUntil = 0;
  #checking: Promise<void> | undefined;

  constructor(
    private readonly db: Db,
    private readonly temporal: Temporal,
    private readonly log: Log,
  ) {}

  /** Resolves if the namespace is the database's. Rejects if it is another, or if a server does not answer. */
  async confirm(): Promise<void> {
    if (performance.now() < this.#trustedUntil) return;
    await (this.#checking ??= this.#check().finally(() => (this.#checking = undefined)));
  }

  /** Rejects while the namespace is known to be another. Otherwise it asks nobody. */
  async confirmIfInDoubt(): Promise<void> {
    if (this.#mismatch) await this.confirm();
  }

  /** Why the namespace is not the database's. If Temporal does not answer soon, the last answer stands. */
  async mismatch(): Promise<string | undefined> {
    await Promise.race([this.confirm().catch(() => null), sleep(BRIEF_WAIT_MS)]);
    return this.#mismatch;
  }

  /** False only if the database's own namespace says that the run has closed or is unknown. */
  async isRunning(workflowId: string): Promise<boolean> {
    await this.confirm();
    if (await this.temporal.isRunning(workflowId)) return true;
    // The namespace may have changed since it was last confirmed.
    await this.#check();
    return false;
  }

  /** Refuses, with the cause, if Temporal answers but is not one that this process can work with. */
  async requireReady(): Promise<void> {
    const fault = await this.#check()
      .then(() => this.temporal.hasStandaloneActivities())
      .then(
        (has) => (has ? undefined : NO_STANDALONE_ACTIVITIES),
        (error: unknown) => (error instanceof Refusal ? error.message : 'Not answering: Temporal.'),
      );
    if (fault) throw new Refusal('unavailable', 'not_ready', fault, { details: { down: ['temporal'] } });
  }

  /** Ends a start on another namespace. A Temporal that is down does not stop it. */
  async checkAtStart(): Promise<void> {
    const cause = await this.mismatch();
    if (cause && !this.#everMatched) throw new StartupError(cause);
  }

  /** For a process that started while Temporal was down: rejects if its first answer is another namespace. */
  async awaitFirstMatch(signal: AbortSignal): Promise<void> {
    while (!this.#everMatched) {
      await this.checkAtStart();
      await sleep(SECOND / 2, null, { signal });
    }
    if (!(await this.temporal.hasStandaloneActivities().catch(() => true)))
      this.log.error(NO_STANDALONE_ACTIVITIES);
  }

  async #check(): Promise<void> {
    const askedAt = performance.now();
    try {
      const reached = await this.temporal.namespace();
      const own = await readOrAdoptNamespace(this.db, reached);
      if (own.id !== reached.id) this.#refuse(describeMismatch(own, describeNamespace(reached)));
    } catch (error) {
      this.#trustedUntil = 0;
      throw error;
    }
    if (this.#mismatch) this.log.info("Temporal's namespace is this database's again");
    [this.#mismatch, this.#everMatched, this.#trustedUntil] = [undefined, true, askedAt + TRUST_MS];
  }

  #refuse(cause: string): never {
    if (this.#everMatched && cause !== this.#mismatch)
      this.log.error({ cause }, 'Temporal has another namespace, so no run is started or replaced');
    this.#mismatch = cause;
    throw new Refusal('unavailable', 'temporal_unavailable', OTHER_NAMESPACE);
  }
}
