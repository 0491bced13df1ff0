import { isGrpcServiceError, type Client, type Connection } from '@temporalio/client';
import { messageOf } from '../domain/errors.js';
import { SEARCH_ATTRIBUTES } from '../domain/runs.js';
import { SECOND } from '../domain/time.js';
import type { Log } from './log.js';

/** How soon attributes that were missing are looked for again, since an operator may have added them. */
const RECHECK_MS = 10 * SECOND;
const INVALID_ARGUMENT = 3;
const PERMISSION_DENIED = 7;

const ATTRIBUTES = Object.values(SEARCH_ATTRIBUTES);
/** Each type's number in Temporal's API, and its name in Temporal's commands. */
const TYPES = {
  KEYWORD: { value: 2, name: 'Keyword' },
  KEYWORD_LIST: { value: 7, name: 'KeywordList' },
} as const;

export function grpcCodeOf(error: unknown): number | undefined {
  if (isGrpcServiceError(error)) return error.code;
  return error instanceof Error ? grpcCodeOf(error.cause) : undefined;
}

/** Whether Temporal refused a start because of its search attributes. */
export const refusesAttributes = (error: unknown): boolean =>
  grpcCodeOf(error) === INVALID_ARGUMENT && /search ?attribute/i.test(messageOf(error));

/** Registers the search attributes, and knows whether runs can carry them. Nothing but searching depends on them. */
export class SearchAttributes {
  #check: Promise<boolean> | undefined;
  #recheckAt = Infinity;
  #warned = false;

  constructor(
    private readonly call: <T>(work: (client: Client) => Promise<T>) => Promise<T>,
    private readonly operator: Connection['operatorService'],
    private readonly namespace: string,
    private readonly log: Log,
  ) {}

  /** Rejects only while Temporal does not answer. */
  usable(): Promise<boolean> {
    if (Date.now() >= this.#recheckAt) [this.#check, this.#recheckAt] = [undefined, Infinity];
    return (this.#check ??= this.#ensure().catch((error: unknown) => {
      this.#check = undefined;
      throw error;
    }));
  }

  /** For when a start was refused after all, as it is in a namespace that has been made anew. */
  markMissing(): void {
    this.#check = Promise.resolve(false);
    this.#recheckAt = Date.now() + RECHECK_MS;
  }

  async #ensure(): Promise<boolean> {
    if (await this.#exist()) return true;
    let refusal: unknown;
    // One at a time, since a request that names one which exists may be refused whole.
    for (const { name, type } of ATTRIBUTES) {
      const request = { namespace: this.namespace, searchAttributes: { [name]: TYPES[type].value } };
      await this.call(() => this.operator.addSearchAttributes(request)).catch(
        (error: unknown) => (refusal = error),
      );
    }
    if (await this.#exist()) return true;
    // A cluster takes some seconds to see new attributes, which is no cause for a warning.
    if (refusal) this.#warn(refusal);
    this.#recheckAt = Date.now() + (refusal ? RECHECK_MS : SECOND);
    return false;
  }

  /** Asks by a search, which is allowed also where listing the attributes is not. */
  async #exist(): Promise<boolean> {
    const query = ATTRIBUTES.map(({ name }) => `${name} = '-'`).join(' and ');
    try {
      await this.call((client) => client.workflow.count(query));
      return true;
    } catch (error) {
      if ([INVALID_ARGUMENT, PERMISSION_DENIED].includes(grpcCodeOf(error) ?? 0)) return false;
      throw error;
    }
  }

  #warn(cause: unknown): void {
    if (this.#warned) return;
    this.#warned = true;
    const options = (option: (name: string, type: string) => string): string =>
      `--namespace ${this.namespace} ${ATTRIBUTES.map(({ name, type }) => option(name, TYPES[type].name)).join(' ')}`;
    const command = `temporal operator search-attribute create ${options((name, type) => `--name ${name} --type ${type}`)}`;
    const cloudCommand = `tcld namespace search-attributes add ${options((name, type) => `--search-attribute ${name}=${type}`)}`;
    this.log.warn(
      { cause: messageOf(cause), cloudCommand },
      `Runs start without search attributes, which this process may not add. Add them with: ${command}`,
    );
  }
}
