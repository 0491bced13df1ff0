// Which values must be kept out of all that a saga stores, and how its requests are shown without them.
import { createRedactor, isCredentialName, secretsInUrl, type Redactor } from '../secret/redact.js';
import { MAX_SHOWN_CHARACTERS, type Exchange, type Purpose } from './exchange.js';
import { outline, type StepResponse } from './response.js';
import type { SagaRecord } from './saga.js';
import { secretsIn } from './template/index.js';
import { MAX_RESULT_BYTES, stepsIn, type RequestTemplate, type Stage, type StepDefinition } from './type.js';

/** An exchange hides more than a result does, where a mask on an ordinary word would spoil the data. */
const CREDENTIAL_HEADER = /^(?!idempotency-key$).*(?:auth(?!or$)|key|token|secret|cookie|signature)/i;
const MASK = '[secret]';

/** A request as it leaves. */
export interface OutgoingRequest {
  method: string;
  url: URL;
  headers: Record<string, string>;
  body?: string | undefined;
}

function templatesOf(step: StepDefinition): RequestTemplate[] {
  if ('url' in step) return [];
  const undo = typeof step.undo === 'object' ? step.undo : undefined;
  return [step.do, step.check, step.poll, undo, undo?.check].filter((request) => request !== undefined);
}

/** One step's service may echo what another step has sent it, so a saga masks the secrets of its whole type. */
export const secretNamesIn = (stages: Stage[]): string[] => [
  ...new Set(stages.flatMap(stepsIn).flatMap(templatesOf).flatMap(secretsIn)),
];

/** Masks these secrets, and the credentials that the type spells out, such as a `?token=` or an `Authorization`. */
export function redactorFor(stages: Stage[], secrets: string[] = []): Redactor {
  const steps = stages.flatMap(stepsIn);
  const templates = steps.flatMap(templatesOf);
  const urls = [...steps, ...templates].flatMap((each) => ('url' in each ? secretsInUrl(each.url) : []));
  const headers = templates
    .flatMap((request) => Object.entries(request.headers ?? {}))
    .flatMap(([name, value]) => (isCredentialName(name) ? value : []));
  return createRedactor([...secrets, ...[...urls, ...headers].filter((value) => !value.includes('${'))]);
}

const cut = (text: string): string =>
  (text.length > MAX_SHOWN_CHARACTERS ? `${text.slice(0, MAX_SHOWN_CHARACTERS - 1)}…` : text).toWellFormed();

export function exchangeOf(purpose: Purpose, request: OutgoingRequest, redactor: Redactor): Exchange {
  const headers = Object.entries(request.headers).map(([name, value]): [string, string] => {
    const safe = redactor.text(value);
    return [name, safe === value && CREDENTIAL_HEADER.test(name) ? MASK : cut(safe)];
  });
  return {
    purpose,
    method: request.method,
    url: cut(redactor.text(request.url.href)),
    headers: Object.fromEntries(headers),
    body: request.body === undefined ? null : cut(redactor.json(request.body)),
    at: new Date().toISOString(),
    response: null,
    error: null,
  };
}

export function withResponse(exchange: Exchange, response: StepResponse, redactor: Redactor): Exchange {
  if (response.status === null) return { ...exchange, error: cut(redactor.text(outline(response))) };
  const text = response.text ?? `(The body is over ${MAX_RESULT_BYTES / 1024} KiB.)`;
  return { ...exchange, response: { status: response.status, body: cut(redactor.json(text)) } };
}

/** Keeps the exchange in place of the step's earlier one of that purpose. */
export function keepExchange(saga: Pick<SagaRecord, 'exchanges'>, index: number, exchange: Exchange): void {
  const all = Array.from(
    { length: Math.max(index + 1, saga.exchanges?.length ?? 0) },
    (_, at) => saga.exchanges?.[at] ?? [],
  );
  all[index] = [...(all[index] ?? []).filter(({ purpose }) => purpose !== exchange.purpose), exchange];
  saga.exchanges = all;
}
