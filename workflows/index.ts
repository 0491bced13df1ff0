export { lookup } from './lookup.js';
export { upkeep } from './upkeep.js';
