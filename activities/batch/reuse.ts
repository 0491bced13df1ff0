import { LRUCache } from 'lru-cache';
import { inRange, networkOf } from '../../domain/batch/reuse.js';
import { LookupError } from '../../domain/lookup/lookup.js';
import type { Answer, Call, LookupProvider } from '../../providers/lookup/provider.js';
import { readNetworkAnswers, saveNetworkAnswer, type NetworkAnswer } from '../../store/batch/networks.js';
import type { Batch } from '../../store/batch/read.js';
import type { Db } from '../../store/db.js';

const NETWORKS_IN_MEMORY = 5000;

/** What this process knows of one /24 or /48 in one batch. */
interface Network {
  answers: NetworkAnswer[];
  /** The request under way, which the network's other addresses wait for. It tells whether waiting was of use. */
  asking?: Promise<boolean> | undefined;
}

/** A reused result is not cached, so that it serves no lookup that did not ask for reuse. */
function reused({ answers }: Network, subject: string): Answer | undefined {
  const found = answers.find(({ result }) => inRange(subject, result));
  if (!found) return undefined;
  return {
    result: found.address === subject ? found.result : { ...found.result, reusedFrom: found.address },
  };
}

/** Lets an RDAP answer serve a batch's other addresses that lie both in its range and in the same /24 or /48. */
export function createNetworkReuse(
  db: Db,
  provider: LookupProvider,
): (batch: Batch) => LookupProvider['lookup'] {
  const networks = new LRUCache<string, Network>({ max: NETWORKS_IN_MEMORY });

  async function ask(
    batch: Batch,
    name: string,
    network: Network,
    address: string,
    call: Call,
  ): Promise<Answer> {
    // Another worker may have asked, or this one before a restart.
    network.answers = await readNetworkAnswers(db, batch, name);
    const known = reused(network, address);
    if (known) return known;
    const answer = await provider.lookup(address, call);
    if (inRange(address, answer.result)) {
      await saveNetworkAnswer(db, batch, name, { address, result: answer.result });
      network.answers.push({ address, result: answer.result });
    }
    return answer;
  }

  return (batch) => async (subject, call) => {
    const name = networkOf(subject);
    if (name === undefined) return provider.lookup(subject, call);
    const key = `${batch.id} ${name}`;
    const network = networks.get(key) ?? { answers: [] };
    networks.set(key, network);
    for (;;) {
      const known = reused(network, subject);
      if (known) return known;
      if (!network.asking) break;
      if (!(await network.asking)) return ask(batch, name, network, subject, call);
    }
    const asked = ask(batch, name, network, subject, call);
    network.asking = asked
      .then(
        ({ result }) => inRange(subject, result),
        // The others would meet the same quota or outage, so they share the error and try again later.
        (error: unknown) => (error instanceof LookupError && error.retryable ? Promise.reject(error) : false),
      )
      .finally(() => (network.asking = undefined));
    await network.asking;
    return asked;
  };
}
