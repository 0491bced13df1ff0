import { unknownProxy } from '../../domain/batch/describe.js';
import { quote, Refusal } from '../../domain/errors.js';
import type { ListPart } from '../../domain/list/list.js';
import { membershipOf, type Membership } from '../../formats/ranges/membership.js';
import type { Db } from '../../store/db.js';
import { findList, readParts } from '../../store/list/read.js';

async function partsOfList(db: Db, tenant: string, given: string): Promise<ListPart[]> {
  const list = await findList(db, tenant, given);
  if (!list) throw new Refusal('invalid', 'unknown_proxy', unknownProxy(given));
  if (list.report) return readParts(db, tenant, list.name);
  const why = list.error === null ? 'Try again once it has been.' : `The last try failed: ${list.error}`;
  const message = `The range list ${quote(list.name)} has not been fetched yet, so it cannot name the proxies. ${why}`;
  throw new Refusal('conflict', 'list_not_fetched', message);
}

/** The test for the addresses in these CIDRs and range lists, or nothing if there are none. */
export function proxyTest(
  db: Db,
  tenant: string,
  proxies: readonly string[],
): Promise<Membership | undefined> {
  return membershipOf(proxies, (name) => partsOfList(db, tenant, name));
}
