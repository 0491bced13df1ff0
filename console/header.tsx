import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import { ConnectionError } from '../client/index.js';
import { apiKey, switchKey } from './api.js';
import { Caller } from './caller.js';
import { OUTAGE_CHANGED, outages } from './follow.js';
import { SearchBox } from './home/search.js';
import { linkTo } from './location.js';
import { explain, inWords } from './words.js';

/** The sections, by the job that they serve. */
const JOBS = {
  Lookups: ['lookups', 'lists'],
  Sagas: ['sagas', 'gathers', 'secrets'],
  Shop: ['orders', 'products', 'users'],
  Messages: ['subscriptions'],
};

function OutageBanner(): VNode | null {
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => addEventListener(OUTAGE_CHANGED, () => setError([...outages.values()].at(-1))), []);
  return error === undefined ? null : (
    <p class="problem outage" role="alert">
      {error instanceof ConnectionError ? 'Sagather is not answering.' : explain(error)} What you see may be
      out of date. This page keeps trying.
    </p>
  );
}

export function Header({ section, locked }: { section: string; locked: boolean }): VNode {
  const caller = useContext(Caller);
  const link = (name: string): VNode => (
    <a href={name ? linkTo(name) : linkTo()} aria-current={name === section ? 'page' : undefined}>
      {inWords(name || 'home')}
    </a>
  );
  return (
    <>
      <header>
        <div class="masthead">
          <button class="skip" onClick={() => document.querySelector('main')?.focus()}>
            Skip to the content
          </button>
          <a class="brand" href={linkTo()}>
            Sagather
          </a>
          {!locked && <SearchBox />}
          <a href="swagger">API</a>
          {apiKey && caller && (
            <span class="quiet">
              Tenant {caller.tenant}, role {caller.role}
            </span>
          )}
          {apiKey && <button onClick={() => switchKey(undefined)}>Forget the key</button>}
        </div>
        <nav aria-label="Sections">
          {link('')}
          {Object.entries(JOBS).map(([job, sections]) => (
            <div role="group" aria-label={job} data-job={job}>
              {sections.filter((name) => name !== 'secrets' || caller?.role === 'admin').map(link)}
            </div>
          ))}
        </nav>
      </header>
      <OutageBanner />
    </>
  );
}
