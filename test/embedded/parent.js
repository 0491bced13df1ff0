// A process that owns embedded servers, for tests to kill or interrupt.
import { startEmbedded } from '../../embedded/index.js';

const log = { info() {}, warn() {} };
const servers = await startEmbedded({
  ...JSON.parse(process.argv[2]),
  signal: new AbortController().signal,
  log,
});
process.on('SIGINT', () => console.log(JSON.stringify('draining')));
console.log(JSON.stringify(servers));
