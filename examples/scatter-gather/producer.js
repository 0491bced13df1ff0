// Has the workers square the numbers from 1 to N, as one job of N parts.
import { report, sagather, SUBSCRIPTION } from './report.js';

const count = Number(process.argv[2] ?? 100);
const id = `squares-${crypto.randomUUID()}`;
await sagather.subscriptions.declare(...SUBSCRIPTION);

const request = {
  context: { title: `The sum of ${count} squares` },
  deadlineSeconds: 300,
  onComplete: report,
};
await sagather.gathers.scope(id, request, async (scope) => {
  for (let number = 1; number <= count; number++) {
    const body = { id, generation: scope.generation, part: String(number) };
    await scope.add(body.part, () => sagather.publish('squares', { routingKey: 'part', body }));
  }
});

const { status, gathered } = await sagather.gathers.get(id, { wait: 60 });
console.log(`${status}, with ${gathered} of ${count} parts in`);
