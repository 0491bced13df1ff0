import { messageOf } from '../../../domain/errors.js';
import { LookupError } from '../../../domain/lookup/lookup.js';
import {
  familyOf,
  findIn,
  locatedAt,
  openOperators,
  REFRESH_MS,
  type DataSettings,
} from '../geoip/databases.js';

export type AsNumberOf = (address: string) => number | null;

interface AsNumbers {
  load(addresses: readonly string[]): Promise<AsNumberOf>;
  close(): Promise<void>;
}

/** GeoIP's AS data, which is opened only once a list has an AS number. */
export function createAsNumbers(settings: DataSettings): AsNumbers {
  let opening: ReturnType<typeof openOperators> | undefined;
  let refreshing: Promise<unknown> | undefined;
  let timer: NodeJS.Timeout | undefined;

  async function open(): ReturnType<typeof openOperators> {
    const operators = await openOperators(settings).catch((error: unknown) => {
      opening = undefined;
      const message = `A list has AS numbers, and the AS data cannot be loaded: ${messageOf(error)}`;
      throw new LookupError('upstream_error', message, { retryable: true });
    });
    timer = setInterval(() => {
      refreshing ??= Promise.all(operators.files.map((file) => file.refresh())).finally(
        () => (refreshing = undefined),
      );
    }, REFRESH_MS).unref();
    return operators;
  }

  return {
    async load(addresses) {
      const operators = await (opening ??= open());
      const families = new Set(addresses.map((address) => familyOf(locatedAt(address))));
      const databases = {
        4: families.has(4) ? await operators.of(4) : [],
        6: families.has(6) ? await operators.of(6) : [],
      };
      return (address) => {
        const located = locatedAt(address);
        return findIn(databases[familyOf(located)], located).facts?.asn ?? null;
      };
    },
    async close() {
      clearInterval(timer);
      await refreshing;
    },
  };
}
