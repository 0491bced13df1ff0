import type { ServiceView } from '../../api/lookup/schemas.js';
import type { Sagather } from '../../client/index.js';
import { BAD_USAGE, quote, StartupError } from '../../domain/errors.js';
import { DEFAULT_SERVICES, findService, isServiceNamed, serviceOf } from '../../domain/lookup/services.js';
import { isBlocklist, type LookupOptions, type Service } from './options.js';

const SERVICE_OF_FIELD = /^[\s+-]*([a-z][^.=!<>~]*)\./i;
const ANY_ERROR = /^\s*errorCode\b/i;

/** Only the API knows its operator's own sources, so it is asked if a name is not built in. */
async function offeredFor(client: Sagather, names: string[]): Promise<ServiceView[]> {
  return names.every((name) => findService(name)) ? [] : client.lookups.services();
}

const named = (name: string, offered: ServiceView[]): Service | undefined =>
  findService(name) ?? offered.find((each) => isServiceNamed(each, name));

async function givenServices(client: Sagather, names: string[]): Promise<Service[]> {
  const offered = await offeredFor(client, names);
  return names.map((name) => {
    const service = named(name, offered);
    if (service) return service;
    const known = offered.map((each) => each.name).join(', ');
    throw new StartupError(
      `--services has ${quote(name)}, which is no service. There are ${known}.`,
      BAD_USAGE,
    );
  });
}

/** GeoIP, which is offline, and the services whose fields the options name. A field of no service is refused later. */
async function neededServices(client: Sagather, options: LookupOptions): Promise<Service[]> {
  const { summary, sort = '', groupBy = '', fields = [], where = [], failed } = options;
  const used = [sort, groupBy, ...fields, ...where];
  const names = used.flatMap((field) => SERVICE_OF_FIELD.exec(field)?.[1] ?? []);
  const offered = await offeredFor(client, names);
  // A question about any service's failure is about the usual ones.
  const asksForErrors = failed === true || used.some((field) => ANY_ERROR.test(field));
  const base = summary ? ['GeoIP', 'Lists'] : ['GeoIP'];
  return [
    ...(asksForErrors && !summary ? DEFAULT_SERVICES : base.map((name) => serviceOf(name))),
    ...names.flatMap((name) => named(name, offered) ?? []),
  ];
}

/** Those of `--services`. Without it, a summary, a ranking or a blocklist asks only what it needs. */
export async function chooseServices(client: Sagather, options: LookupOptions): Promise<readonly Service[]> {
  const { services, summary, sort, groupBy, format } = options;
  if (services !== undefined) return [...new Set(await givenServices(client, services.split(',')))];
  const isDecision = summary === true || (sort ?? groupBy) !== undefined || isBlocklist(format);
  return isDecision ? [...new Set(await neededServices(client, options))] : DEFAULT_SERVICES;
}
