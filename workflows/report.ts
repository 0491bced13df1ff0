import type { SearchAttributePair } from '@temporalio/common';
import { patched, setCurrentDetails, upsertSearchAttributes, workflowInfo } from '@temporalio/workflow';
import { inlineCode } from '../domain/markdown.js';
import { SEARCH_ATTRIBUTES } from '../domain/runs.js';

/** Whether this run reads and reports its outcome, which histories of the first release do not. */
export const reportsOutcome = (): boolean => patched('outcome');

/** This run's tenant and keys, for a child run to be found by. */
export function ownAttributes(): SearchAttributePair[] {
  const names: string[] = [SEARCH_ATTRIBUTES.tenant.name, SEARCH_ATTRIBUTES.keys.name];
  return workflowInfo()
    .typedSearchAttributes.getAll()
    .filter(({ key }) => names.includes(key.name));
}

/** What a run tells the Web UI of itself: its current details, and the search attribute `SagatherOutcome`. */
export class RunReport {
  #details = '';
  #outcome: string | undefined;
  #indexed: string | undefined;
  readonly #stuck = new Map<string, string>();

  /** `reports` need not be asked of a workflow that has reported from its first release on. */
  constructor(private readonly reports = reportsOutcome) {}

  /** What the run is waiting for, as Markdown. It costs nothing, since it is not part of the history. */
  say(details: string): void {
    this.#details = details;
    this.#publish();
  }

  /** The status, as the API names it, in which the work has ended. */
  outcome(status: string, details = this.#details): void {
    this.#outcome = status;
    this.say(details);
  }

  stuck(step: string, error: string): void {
    this.#stuck.set(step, error);
    this.#publish();
  }

  unstuck(step: string): void {
    this.#stuck.delete(step);
    this.#publish();
  }

  #publish(): void {
    const flags = [...this.#stuck].map(
      ([step, error]) =>
        `**Needs attention.** The step ${inlineCode(step)} keeps failing: ${inlineCode(error)} It waits to succeed, or for an operator's \`retry\` or \`resolve\`.`,
    );
    setCurrentDetails([...flags, this.#details].join('\n\n'));

    const outcome = flags.length > 0 ? 'NeedsAttention' : this.#outcome;
    // A run that was started without attributes is in a namespace that would refuse this one.
    const searchable = workflowInfo().typedSearchAttributes.get(SEARCH_ATTRIBUTES.tenant) !== undefined;
    if (outcome === this.#indexed || !searchable || !this.reports()) return;
    this.#indexed = outcome;
    upsertSearchAttributes([{ key: SEARCH_ATTRIBUTES.outcome, value: outcome ?? null }]);
  }
}
