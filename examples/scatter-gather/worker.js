// Squares numbers. Start as many as you like, and kill any of them at any time.
import { report, sagather, SUBSCRIPTION } from './report.js';

const [name, settings] = SUBSCRIPTION;
const square = (part) => Number(part) ** 2;

await sagather.subscribe(
  name,
  ({ body: { id, part, generation } }) => sagather.gathers.gather(id, part, square, report, { generation }),
  settings,
);
console.log('The worker is listening');
