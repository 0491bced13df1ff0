import { stringifyExact } from '../../json.js';
import { retryAfterMs } from '../../retry-after.js';
import type { Purpose } from '../exchange.js';
import type { StepResponse } from '../response.js';
import { MAX_RESULT_BYTES } from '../type.js';
import type { CallbackKind, MadeUpCallback, MadeUpResponse, SagaCase } from './case.js';

/** Hands out a case's responses and callbacks in their order, and knows which are left. */
export class Script {
  readonly #asked = new Map<string, number>();
  readonly #responses: Map<string, SagaCase['responses'][string]>;

  constructor(responses: SagaCase['responses']) {
    this.#responses = new Map(Object.entries(responses));
  }

  /** `left` counts the responses after this one, and is negative if this one is a repeat. */
  respond(step: string, purpose: Purpose): { response: MadeUpResponse; left: number } | undefined {
    const list = this.#responses.get(step)?.[purpose] ?? [];
    const at = this.#count(step, purpose);
    const response = list[at] ?? list.at(-1);
    this.use(step, purpose);
    return response && { response, left: list.length - 1 - at };
  }

  nextCallback(step: string, kind: CallbackKind): MadeUpCallback | undefined {
    return this.#responses.get(step)?.[kind]?.[this.#count(step, kind)];
  }

  use(step: string, kind: Purpose | CallbackKind): void {
    this.#asked.set(`${step}.${kind}`, this.#count(step, kind) + 1);
  }

  /** The first of each list that was never used, as a field's name. */
  unused(): string[] {
    return [...this.#responses].flatMap(([step, lists]) =>
      Object.entries(lists).flatMap(([kind, list = []]) => {
        const used = this.#count(step, kind);
        return used < list.length ? `responses.${step}.${kind}${list.length > 1 ? `[${used}]` : ''}` : [];
      }),
    );
  }

  #count(step: string, kind: string): number {
    return this.#asked.get(`${step}.${kind}`) ?? 0;
  }
}

/** A made-up response as the HTTP client would hand it over. */
export function stepResponseOf(given: MadeUpResponse, now: number): StepResponse {
  const { status, headers = {}, body } = given;
  if (status === 'lost') return { status: null, cause: 'the response was lost' };
  if (status === 'unreachable') return { status: null, cause: 'it could not be reached', neverLeft: true };
  const text = given.text ?? (body === undefined ? '' : stringifyExact(body));
  const isTooLong = new TextEncoder().encode(text).length > MAX_RESULT_BYTES;
  const retryAfter = retryAfterMs(headers['retry-after'], now);
  return { status, headers, text: isTooLong ? null : text, retryAfterMs: retryAfter };
}
