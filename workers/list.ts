import { messageOf } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import { createHostResolver } from '../providers/dns/hosts.js';
import { createGuardedClient } from '../providers/http/guard.js';
import { downloadList } from '../providers/lookup/lists/download.js';
import { fetchList } from '../providers/lookup/lists/fetch.js';
import type { Documents, ListStore } from '../providers/lookup/provider.js';
import { createGroupCommit } from '../store/group-commit.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Db } from '../store/db.js';
import { readParts, readVersions } from '../store/list/read.js';
import {
  claimRefresh,
  completeRefresh,
  failRefresh,
  releaseRefresh,
  type Refresh,
} from '../store/list/refresh.js';
import { REFRESH_DUE } from '../store/list/write.js';
import { Wakeup } from '../store/wakeup.js';

const POLL_MS = 30 * SECOND;
const REFRESHES_AT_ONCE = 4;

export function listStoreOf(db: Db): ListStore {
  // Calls that wait together share the next query, never one that began before them.
  const versions = createGroupCommit(async (calls: null[], tenant) => {
    const rows = await readVersions(db, tenant);
    return calls.map(() => rows);
  });
  return {
    versions: (tenant) => versions(null, tenant),
    parts: (tenant, name, version) => readParts(db, tenant, name, version),
  };
}

/** Fetches the lists that are due, until the function that it returns is called. */
export function startRefreshes(
  { db, settings, listener, log }: Runtime,
  documents: Documents,
): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const client = createGuardedClient({
    allow: settings.LOOKUP_ALLOW_CIDRS,
    resolve: createHostResolver(settings.DNS_SERVERS),
  });
  const wakeup = new Wakeup();
  const unlisten = listener.on(REFRESH_DUE, wakeup.wake);
  const running = new Set<Promise<void>>();
  const warn = (error: unknown): void =>
    log.warn({ cause: messageOf(error) }, 'list refreshes are waiting for Postgres');

  const download = (url: string): Promise<Buffer> => downloadList(client, new URL(url), signal);

  async function refresh(claimed: Refresh): Promise<void> {
    try {
      await completeRefresh(db, claimed, await fetchList(claimed.source, documents, download));
    } catch (error) {
      if (signal.aborted) return releaseRefresh(db, claimed);
      // The cause can quote the file and its address, so it goes to the tenant alone.
      log.warn({ tenant: claimed.tenant, list: claimed.name }, 'a list could not be refreshed');
      await failRefresh(db, claimed, messageOf(error));
    }
  }

  async function run(): Promise<void> {
    while (!signal.aborted) {
      const claimed = running.size < REFRESHES_AT_ONCE && (await claimRefresh(db).catch(warn));
      if (!claimed) {
        await wakeup.sleep(POLL_MS, signal);
        continue;
      }
      const work: Promise<void> = refresh(claimed)
        .catch(warn)
        .finally(() => {
          running.delete(work);
          wakeup.wake();
        });
      running.add(work);
    }
    await Promise.all(running);
  }

  const done = run();
  return async () => {
    stopping.abort();
    unlisten();
    await done;
    await client.close();
  };
}
