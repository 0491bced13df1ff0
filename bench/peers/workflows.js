import { proxyActivities } from '@temporalio/workflow';

const activities = proxyActivities({ startToCloseTimeout: '1m' });

/** The textbook fan-out: an activity per service, then one to store. */
export async function fanOut(target) {
  const results = await Promise.all([
    activities.geoip(target),
    activities.rdap(target),
    activities['reverse-dns'](target),
  ]);
  await activities.store(target, results);
  return results;
}

/** The plain saga: four activities in a row. */
export async function plainSaga(id, productId) {
  for (const step of ['reserve', 'pay', 'book', 'confirm']) await activities[step](id, productId);
}

export async function empty() {}
