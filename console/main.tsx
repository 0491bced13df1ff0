import { render, type FunctionComponent, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { api } from './api.js';
import { Batch } from './batch/detail.js';
import { Caller } from './caller.js';
import { Gather, Gathers } from './gather.js';
import { Header } from './header.js';
import { Home } from './home/page.js';
import { Search } from './home/search.js';
import { useLoad } from './hooks.js';
import { Lists } from './list.js';
import { SAME_VIEW, useHash, viewOf } from './location.js';
import { Lookup } from './lookup/detail.js';
import { Lookups } from './lookup/list.js';
import { RawAnswers } from './lookup/raw.js';
import { Order } from './order/detail.js';
import { Orders } from './order/list.js';
import { NEEDS_KEY } from './parts/states.js';
import { Product } from './product/detail.js';
import { Products } from './product/list.js';
import { SagaDetail } from './saga/detail.js';
import { Sagas } from './saga/list.js';
import { Secrets } from './secret.js';
import { SignIn } from './sign-in.js';
import { Subscription, Subscriptions } from './topic.js';
import { User } from './user/detail.js';
import { Users } from './user/list.js';
import { inWords } from './words.js';

const LISTS = new Map<string, FunctionComponent>(
  Object.entries({
    lookups: Lookups,
    lists: Lists,
    orders: Orders,
    products: Products,
    users: Users,
    sagas: Sagas,
    secrets: Secrets,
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
  const view = viewOf(useHash());
  const [locked, setLocked] = useState(false);
  const [visit, setVisit] = useState(0);
  const caller = useLoad(() => api.me());
  useLayoutEffect(() => {
    addEventListener(NEEDS_KEY, () => setLocked(true));
    addEventListener(SAME_VIEW, () => setVisit((count) => count + 1));
  }, []);

  const shown = useRef(view);
  useLayoutEffect(() => {
    if (shown.current === view) return;
    shown.current = view;
    document.querySelector('main')?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [view]);

  const [place = '', id] = partsOf(view);
  const section = UNDER_LOOKUPS.includes(place) ? 'lookups' : place;
  const [List = Home, Detail] = [LISTS.get(section), DETAILS.get(place)];
  useEffect(
    () => void (document.title = LISTS.has(section) ? `${inWords(section)} · Sagather` : 'Sagather'),
    [section],
  );

  return (
    <Caller.Provider value={caller.value}>
      <Header section={section} locked={locked} />
      <main tabIndex={-1}>
        {locked ? <SignIn /> : id && Detail ? <Detail key={`${view} ${visit}`} id={id} /> : <List />}
      </main>
    </Caller.Provider>
  );
}

render(<Console />, document.getElementById('console') ?? document.body);
