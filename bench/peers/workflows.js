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

/** A hand-written saga over HTTP services, which registers each undo before its step. */
export async function httpSaga(sagaId, urls, input) {
  const [undos, results] = [[], {}];
  try {
    for (const [step, url] of Object.entries(urls)) {
      undos.unshift(url);
      results[step] = await activities.put(`${url}/${sagaId}`, { sagaId, step, input, results });
    }
  } catch (error) {
    for (const url of undos) await activities.remove(`${url}/${sagaId}`);
    throw error;
  }
}
