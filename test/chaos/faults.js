import { setTimeout as sleep } from 'node:timers/promises';
import { family, signalFamily } from '../support/processes.js';
import { randomFrom } from './random.js';

const LOCKED_TABLES = [
  'orders',
  'products',
  'outbox',
  'sagas',
  'batches',
  'lookups',
  'messages',
  'idempotency_keys',
];

/** Each fault is `{ kind, target, weight, run(lastsMs, random) }`, and has healed when `run` resolves. */
function catalogue(world) {
  const faults = [];
  const add = (kind, target, weight, run) => faults.push({ kind, target, weight, run });
  const freeze = (pidOf) => async (lastsMs) => {
    const pid = Number(pidOf());
    if (!pid) return;
    const members = family(pid);
    signalFamily(pid, 'SIGSTOP');
    await sleep(lastsMs);
    for (const member of members) signalFamily(member, 'SIGCONT');
  };

  for (const role of world.roles) {
    add('kill', role.name, 1, async (lastsMs) => {
      await role.process.stop('SIGKILL');
      await sleep(lastsMs / 4);
      role.start();
    });
    add(
      'freeze',
      role.name,
      1,
      freeze(() => role.process.pid),
    );
  }
  for (const node of world.cluster?.nodes ?? []) {
    // One target for both nodes, so that the cluster loses one at a time.
    add(`kill node ${node.host} of`, 'the cluster', 1, async (lastsMs) => {
      await node.process.stop('SIGKILL');
      await sleep(lastsMs);
      node.start();
    });
    add(
      `freeze node ${node.host} of`,
      'the cluster',
      1,
      freeze(() => node.process.pid),
    );
  }
  const embedded = { postgres: /bin\/postgres/, ...(!world.cluster && { temporal: /start-dev/ }) };
  for (const [target, pattern] of Object.entries(embedded)) {
    add('kill', target, 1, async (lastsMs) => {
      const pid = Number(world.serverPid(pattern));
      if (pid) signalFamily(pid, 'SIGKILL');
      await sleep(lastsMs);
    });
    add(
      'freeze',
      target,
      1,
      freeze(() => world.serverPid(pattern)),
    );
  }
  add('restart', 'postgres', 1, (lastsMs) => {
    const pid = Number(world.serverPid(embedded.postgres));
    if (pid) process.kill(pid, 'SIGINT');
    return sleep(lastsMs);
  });
  add('lock', 'a table', 2, (lastsMs, random) =>
    world
      .sql(`begin; lock table ${random.pick(LOCKED_TABLES)}; select pg_sleep(${lastsMs / 1000}); commit`)
      .catch(() => null),
  );
  const slowing = { registry: world.rdap.delay, resolver: (ms) => (world.trouble.dnsDelayMs = ms) };
  for (const [target, delay] of Object.entries(slowing))
    add(
      'slow',
      target,
      1,
      (lastsMs, random) => (delay(random.between(500, 4000)), sleep(3 * lastsMs).then(() => delay(0))),
    );
  for (const when of ['before', 'after']) {
    add(`fail ${when} effect`, 'saga step', 5, (_lastsMs, random) => {
      world.trouble.steps.push(...Array(random.between(1, 3)).fill({ when, as: random.pick([500, 'hang']) }));
    });
  }
  if (world.redis) {
    add('kill', 'redis', 1, (lastsMs) =>
      world.redis.process
        .stop('SIGKILL')
        .then(() => sleep(lastsMs))
        .then(world.redis.start),
    );
    add(
      'freeze',
      'redis',
      1,
      freeze(() => world.redis.process.pid),
    );
  }
  for (const [target, proxy] of Object.entries(world.proxies)) {
    add('cut', target, 1, (lastsMs) => (proxy.cut(), sleep(lastsMs / 2).then(proxy.heal)));
    add('silence', target, 1, (lastsMs) => (proxy.freeze(), sleep(lastsMs / 2).then(proxy.heal)));
  }
  const operations = {
    stripe: ['checkout', 'read', 'expire', 'capture', 'void', 'refund'],
    carrier: ['book', 'cancel', 'address'],
  };
  for (const [target, names] of Object.entries(operations)) {
    for (const when of ['before', 'after']) {
      add(`fail ${when} effect`, target, target === 'stripe' ? 7 : 4, (_lastsMs, random) => {
        world[target].fail(random.pick(names), {
          when,
          as: random.pick([500, 500, 'drop', 'drop', 'hang']),
          times: random.between(1, 3),
        });
      });
    }
  }
  return faults;
}

/** Starts a fault every `everyMs` on average until `signal` aborts, then heals all. Gives how many there were of each. */
export async function injectFaults(world, { seed, everyMs, signal }) {
  const random = randomFrom(seed, 'faults');
  const weighted = catalogue(world).flatMap((fault) => Array(fault.weight).fill(fault));
  const running = new Map();
  const counts = {};
  while (await sleep(random.between(everyMs / 2, everyMs * 1.5), true, { signal }).catch(() => false)) {
    const { kind, target, run } = random.pick(weighted);
    const lastsMs = random.chance(0.1) ? 11_000 : random.between(300, 3000);
    if (running.has(target)) continue;
    counts[`${kind} ${target}`] = (counts[`${kind} ${target}`] ?? 0) + 1;
    running.set(
      target,
      Promise.resolve(run(lastsMs, random)).finally(() => running.delete(target)),
    );
  }
  await Promise.all(running.values());
  world.trouble.steps.length = 0;
  world.stripe.heal();
  world.carrier.heal();
  return counts;
}
