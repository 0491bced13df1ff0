import { render, type FunctionComponent, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { apiKey, linkTo, switchKey } from './api.js';
import { Batch } from './batch/detail.js';
import { Gather, Gathers } from './gather.js';
import { Home } from './home/page.js';
import { Search, SearchBox } from './home/search.js';
import { Lists } from './list.js';
import { Lookup } from './lookup/detail.js';
import { Lookups } from './lookup/list.js';
import { RawAnswers } from './lookup/raw.js';
import { Order } from './order/detail.js';
import { Orders } from './order/list.js';
import { inWords } from './parts/basics.js';
import { NEEDS_KEY } from './parts/states.js';
import { Product } from './product/detail.js';
import { Products } from './product/list.js';
import { SagaDetail } from './saga/detail.js';
import { Sagas } from './saga/list.js';
import { SignIn } from './sign-in.js';
import { Subscription, Subscriptions } from './topic.js';
import { User } from './user/detail.js';
import { Users } from './user/list.js';

const LISTS = new Map<string, FunctionComponent>(
  Object.entries({
    lookups: Lookups,
    lists: Lists,
    orders: Orders,
    products: Products,
    users: Users,
    sagas: Sagas,
    gathers: Gathers,
    subscriptions: Subscriptions,
  }),
);
const DETAILS = new Map<string, FunctionComponent<{ id: string }>>(
  Object.entries({
    lookups: Lookup,
    batches: Batch,
    orders: Order,
    products: Product,
    users: User,
    sagas: SagaDetail,
    gathers: Gather,
    raw: RawAnswers,
    search: Search,
    subscriptions: Subscription,
  }),
);

const UNDER_LOOKUPS = ['batches', 'raw'];

function partsOf(hash: string): string[] {
  try {
    return hash.split('/').slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}

function Console(): VNode {
  const [hash, setHash] = useState(location.hash);
  const [locked, setLocked] = useState(false);
  useLayoutEffect(() => {
    addEventListener(NEEDS_KEY, () => setLocked(true));
    addEventListener('hashchange', () => {
      setHash(location.hash);
      document.querySelector('main')?.focus({ preventScroll: true });
      scrollTo(0, 0);
    });
  }, []);

  const [place = '', id] = partsOf(hash);
  const section = UNDER_LOOKUPS.includes(place) ? 'lookups' : place;
  const [List = Home, Detail] = [LISTS.get(section), DETAILS.get(place)];
  useEffect(
    () => void (document.title = LISTS.has(section) ? `${inWords(section)} · Sagather` : 'Sagather'),
    [section],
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
          {apiKey && <button onClick={() => switchKey(undefined)}>Forget the key</button>}
        </div>
        <nav aria-label="Sections">
          <a href={linkTo()} aria-current={List === Home && !(id && Detail) ? 'page' : undefined}>
            Home
          </a>
          {[...LISTS.keys()].map((name) => (
            <a href={linkTo(name)} aria-current={name === section ? 'page' : undefined}>
              {inWords(name)}
            </a>
          ))}
        </nav>
      </header>
      <main tabIndex={-1}>
        {locked ? <SignIn /> : id && Detail ? <Detail key={hash} id={id} /> : <List />}
      </main>
    </>
  );
}

render(<Console />, document.getElementById('console') ?? document.body);
