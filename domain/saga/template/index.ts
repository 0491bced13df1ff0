export { TemplateError } from './errors.js';
export { secretsIn, usesCallback } from './references.js';
export { holds, renderJson } from './render.js';
export { originOf, renderRequest } from './request.js';
export type { Scope } from './scope.js';
