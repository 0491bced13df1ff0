import { cleanUp } from './command.js';

export const mochaGlobalTeardown = cleanUp;

// In parallel mode the files run in worker processes, which the global teardown does not reach.
export const mochaHooks = process.env.MOCHA_WORKER_ID === undefined ? {} : { afterAll: cleanUp };
