import {
  CircuitState,
  ConsecutiveBreaker,
  circuitBreaker,
  handleWhen,
  isBrokenCircuitError,
} from 'cockatiel';
import { LRUCache } from 'lru-cache';
import { LookupError } from '../../../domain/lookup/lookup.js';
import { observe } from '../../../telemetry/observe.js';

export const FAULTS_TO_OPEN = 10;
const MAX_HOSTS = 1000;

export interface Breaker {
  /** Throws while the breaker is open, so that no quota is spent on a request that would not be sent. */
  check(): void;
  run<T>(request: () => Promise<T>): Promise<T>;
}

/** A host that refuses a request or asks for a pause is working. */
const passingFaults = handleWhen((error) => error instanceof LookupError && error.retryable && !error.wait);

/** Gives each host's breaker. After `openMs`, one request goes through as a trial. */
export function createBreakers(openMs: number): (host: string) => Breaker {
  const breakers = new LRUCache<string, Breaker>({
    max: MAX_HOSTS,
    memoMethod: (host) => createBreaker(host, openMs),
  });
  return (host) => breakers.memo(host);
}

function createBreaker(host: string, openMs: number): Breaker {
  const policy = circuitBreaker(passingFaults, {
    halfOpenAfter: openMs,
    breaker: new ConsecutiveBreaker(FAULTS_TO_OPEN),
  });
  let openUntil = 0;
  policy.onBreak(() => {
    openUntil = Date.now() + openMs;
    observe({ kind: 'breaker', host, openUntil });
  });

  const open = (): LookupError =>
    new LookupError(
      'upstream_error',
      `${host} keeps failing, so its circuit breaker is open and it was not asked.`,
      {
        retryable: true,
      },
    );

  function check(): void {
    // The policy would queue requests behind a trial and then release them together, past their quota.
    if (policy.state === CircuitState.HalfOpen) throw open();
    if (policy.state === CircuitState.Open && Date.now() < openUntil) throw open();
  }

  return {
    check,
    async run(request) {
      check();
      try {
        return await policy.execute(request);
      } catch (error) {
        throw isBrokenCircuitError(error) ? open() : error;
      }
    },
  };
}
