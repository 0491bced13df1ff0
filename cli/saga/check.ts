import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BAD_USAGE, StartupError } from '../../domain/errors.js';
import { isSuccess } from '../../domain/http-status.js';
import { canonicalJson, parseExact, stringifyExact } from '../../domain/json.js';
import {
  answerOf,
  describeResponse,
  isRefusal,
  isUndone,
  type StepResponse,
} from '../../domain/saga/response.js';
import { REFUSING_STATUSES } from '../../domain/saga/type.js';
import { createHttpClient } from '../../providers/http/client.js';
import { callStep } from '../../providers/saga.js';
import { paint, print, printable } from '../terminal.js';
import { jsonOption } from './files.js';

const TIMEOUT_SECONDS = 10;

export interface CheckOptions {
  input: string;
  results: string;
  step: string;
  undo: boolean;
}

interface Service {
  put: (sagaId: string) => Promise<StepResponse>;
  undo: (sagaId: string) => Promise<StepResponse>;
}

/** A rule, and how the service breaks it, if it does. */
type Finding = [rule: string, fault: string | undefined];

const comparable = (result: string | null): string => canonicalJson(parseExact(result ?? 'null'));

function faultOfRepeat(first: StepResponse, second: StepResponse): string | undefined {
  if (!isSuccess(second))
    return `${describeResponse(second)} A step whose answer was lost is sent again, and must succeed again.`;
  const [one, other] = [first, second].map(answerOf);
  if (one?.kind !== 'done' || other?.kind !== 'done') return undefined;
  if (comparable(one.result) === comparable(other.result)) return undefined;
  return `Its result was ${one.result?.slice(0, 200) ?? 'empty'} and then ${other.result?.slice(0, 200) ?? 'empty'}. If it did the work twice, a customer is charged twice.`;
}

const faultOfUndo = (response: StepResponse): string | undefined =>
  isUndone(response)
    ? undefined
    : `${describeResponse(response)} Only a 2xx or a 404 counts as undone, so the saga would never end.`;

/** After a 202 there may be nothing to find yet. */
const faultOfFirstUndo = (put: StepResponse, response: StepResponse): string | undefined =>
  response.status === 404 && put.status !== 202
    ? `${describeResponse(response)} The PUT had succeeded, so the service seems to have no DELETE route. A saga would say RolledBack while the step's effect stands.`
    : faultOfUndo(response);

const faultOfLatePut = (response: StepResponse): string | undefined =>
  isRefusal(response)
    ? undefined
    : `${describeResponse(response)} A slow PUT can arrive after its undo, and nothing would undo it again. Remember each DELETE, and refuse with one of ${REFUSING_STATUSES.join(', ')}.`;

async function* findings({ put, undo }: Service, withUndo: boolean): AsyncGenerator<Finding> {
  const [done, untried] = [randomUUID(), randomUUID()];
  const first = await put(done);
  if (!isSuccess(first)) {
    if (withUndo) await undo(done);
    const advice =
      first.status === 401 || first.status === 403
        ? ' Set SAGATHER_WEBHOOK_SECRET.'
        : isRefusal(first)
          ? ' Give an --input that it accepts.'
          : '';
    yield ['A PUT succeeds', `${describeResponse(first)}${advice} The other rules were not checked.`];
    return;
  }
  yield ['A repeated PUT gives the same result', faultOfRepeat(first, await put(done))];
  if (!withUndo) return;
  yield [
    'A DELETE succeeds, and again when it is repeated',
    faultOfFirstUndo(first, await undo(done)) ?? faultOfUndo(await undo(done)),
  ];
  yield ['A PUT after its DELETE is refused', faultOfLatePut(await put(done))];
  yield ['A DELETE before any PUT succeeds', faultOfUndo(await undo(untried))];
  yield ['A first PUT that comes after its DELETE is refused', faultOfLatePut(await put(untried))];
  // In case a late PUT took effect.
  for (const sagaId of [done, untried]) await undo(sagaId);
}

export async function checkStep(url: string, options: CheckOptions): Promise<void> {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new StartupError('The URL must start with http:// or https://.', BAD_USAGE);
  if (!/^[\w-]+$/.test(options.step))
    throw new StartupError('--step must be letters, digits, _ and -.', BAD_USAGE);
  const secret = process.env.SAGATHER_WEBHOOK_SECRET?.trim();
  if (secret && !/^whsec_[\w+/]+=*$/.test(secret))
    throw new StartupError('SAGATHER_WEBHOOK_SECRET must be a secret that starts with whsec_.', BAD_USAGE);
  const given = {
    input: jsonOption('input', options.input),
    results: jsonOption('results', options.results),
  };

  // A step that answers 202 needs somewhere to call back.
  const receiver = createServer((request, response) =>
    request.resume().on('end', () => response.writeHead(204).end()),
  );
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const callbackUrl = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;
  const client = createHttpClient();
  const call = {
    step: { name: options.step, url, timeoutSeconds: TIMEOUT_SECONDS },
    secrets: secret ? [secret] : [],
    signal: new AbortController().signal,
  };
  const service: Service = {
    put: (sagaId) =>
      callStep(client, {
        ...call,
        sagaId,
        body: stringifyExact({ sagaId, type: 'check-step', step: options.step, ...given, callbackUrl }),
      }),
    undo: (sagaId) => callStep(client, { ...call, sagaId }),
  };
  for await (const [rule, fault] of findings(service, options.undo)) {
    if (fault) process.exitCode = 1;
    await print(
      fault
        ? `${paint('red', 'FAIL')}  ${rule}\n      ${printable(fault)}\n`
        : `${paint('green', 'ok')}    ${rule}\n`,
    );
  }
  receiver.close().closeAllConnections();
  await client.close();
}
