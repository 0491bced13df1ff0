import { cleanUp } from './command.js';

export const mochaGlobalTeardown = cleanUp;
