// How a simulated saga differs from what its case expects.
import { canonicalJson, parseExact, stringifyExact } from '../../json.js';
import { isJson } from '../../secret/redact.js';
import { flagName, stepNamed } from '../saga.js';
import type { Expectation, ExpectedRequest } from './case.js';
import type { Simulation } from './simulate.js';
import type { SentRequest } from './world.js';

/** Nothing differs from a field that the case leaves out. */
function differ(field: string, actual: unknown, expected: unknown): string[] {
  if (expected === undefined || canonicalJson(actual) === canonicalJson(expected)) return [];
  const shown = actual === undefined ? 'missing' : stringifyExact(actual);
  return [`${field} is ${shown}, but ${stringifyExact(expected)} was expected.`];
}

function formOf(body: string): Record<string, string | string[]> {
  const form = new URLSearchParams(body);
  const valueOf = (name: string): string | string[] =>
    form.getAll(name).length > 1 ? form.getAll(name) : (form.get(name) ?? '');
  return Object.fromEntries([...form.keys()].map((name) => [name, valueOf(name)]));
}

function compareRequest(field: string, sent: SentRequest, expected: ExpectedRequest): string[] {
  const { body } = sent;
  const hasJson = body !== undefined && isJson(body);
  return [
    ...(['times', 'method', 'url'] as const).flatMap((key) =>
      differ(`${field}.${key}`, sent[key], expected[key]),
    ),
    ...Object.entries(expected.headers ?? {}).flatMap(([name, value]) =>
      differ(`${field}.headers.${name}`, sent.headers[name], value),
    ),
    ...differ(`${field}.body`, hasJson ? parseExact(body) : body, expected.body),
    ...differ(`${field}.form`, hasJson || body === undefined ? undefined : formOf(body), expected.form),
  ];
}

function compareRequests(sent: SentRequest[], expected: ExpectedRequest[]): string[] {
  const order = (requests: Pick<SentRequest, 'step' | 'purpose'>[]): string =>
    requests.map(({ step, purpose }) => `${step}.${purpose}`).join(', ') || 'none';
  if (order(sent) !== order(expected))
    return [`The requests are ${order(sent)}, but the case expects ${order(expected)}.`];
  return expected.flatMap((each, at) => (sent[at] ? compareRequest(`requests[${at}]`, sent[at], each) : []));
}

function compareWarnings(warnings: string[], expected: string[]): string[] {
  return [
    ...warnings
      .filter((warning) => !expected.some((part) => warning.includes(part)))
      .map((warning) => `This warning was not expected: ${warning}`),
    ...expected
      .filter((part) => !warnings.some((warning) => warning.includes(part)))
      .map((part) => `No warning holds ${JSON.stringify(part)}.`),
  ];
}

/** One sentence for each difference. A case with none passes. */
export function compare({ saga, requests, unused, cutShort }: Simulation, expect: Expectation): string[] {
  if (cutShort) return [cutShort];
  const { status, reason, attention, warnings = [] } = saga.progress;
  return [
    ...differ('status', status, expect.status),
    ...differ('output', parseExact(saga.output ?? 'null'), expect.output),
    ...(reason?.includes(expect.reason ?? '') ? [] : differ('reason', reason, expect.reason)),
    ...Object.entries(expect.steps ?? {}).flatMap(([name, state]) =>
      differ(`steps.${name}`, stepNamed(saga, name).progress.state, state),
    ),
    ...differ('attention', attention.map(flagName).sort(), expect.attention.toSorted()),
    ...compareWarnings(warnings, expect.warnings),
    ...(expect.requests ? compareRequests(requests, expect.requests) : []),
    ...unused.map((field) => `${field} is never used.`),
  ];
}
