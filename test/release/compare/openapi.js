import { requestComparison } from './request-schema.js';
import { responseComparison } from './response-schema.js';
import { resolve } from './schema-forms.js';

const METHODS = ['get', 'put', 'post', 'patch', 'delete'];
/** The values of `x-access`, from the least demanding. */
const ACCESS = ['open', 'customer', 'service', 'admin'];

/** Callers never see the name of a path parameter, so those are known by their position. */
function operationsOf(document) {
  const operations = new Map();
  for (const [path, item] of Object.entries(document.paths)) {
    const keyOf = ({ in: place, name }) => {
      if (place === 'path') return `path ${path.match(/\{.*?\}/g).indexOf(`{${name}}`) + 1}`;
      return `${place} ${place === 'header' ? name.toLowerCase() : name}`;
    };
    for (const method of METHODS.filter((name) => name in item)) {
      const parameters = [...(item.parameters ?? []), ...(item[method].parameters ?? [])]
        .map((parameter) => resolve(document, parameter))
        .map((parameter) => [keyOf(parameter), parameter]);
      operations.set(`${method} ${path.replace(/\{.*?\}/g, '{}')}`, {
        ...item[method],
        title: `${method.toUpperCase()} ${path}`,
        parameters: Object.fromEntries(parameters),
        requestBody: resolve(document, item[method].requestBody),
      });
    }
  }
  return operations;
}

/** Compares each released entry of a map with today's. */
function each(was = {}, now = {}, at, compare = () => []) {
  return Object.keys(was).flatMap((key) =>
    key in now ? compare(was[key], now[key], `${at} ${key}`) : [`${at} ${key} is gone`],
  );
}

/** Lists everything in a released OpenAPI document that the current one removes or narrows. */
export function compareOpenApi(released, current) {
  const ofSchemas = (compare) => (was, now, at) => compare(was.schema, now.schema, at);
  const request = ofSchemas(requestComparison(released, current));
  const response = ofSchemas(responseComparison(released, current));

  function compareAnswers(wasNode, nowNode, at) {
    const [was, now] = [resolve(released, wasNode), resolve(current, nowNode)];
    return [...each(was.content, now.content, at, response), ...each(was.headers, now.headers, at)];
  }

  function compareOperations(was, now, at) {
    const required = Object.keys(now.parameters).filter(
      // A path's parameter could never be left out, whatever the document said.
      (key) => !key.startsWith('path ') && now.parameters[key].required && !was.parameters[key]?.required,
    );
    return [
      ACCESS.indexOf(now['x-access']) > ACCESS.indexOf(was['x-access']) && `${at} needs a higher role`,
      now.requestBody?.required && !was.requestBody?.required && `${at} body became required`,
      ...required.map((key) => `${at} ${key} became required`),
      ...each(was.parameters, now.parameters, at, request),
      ...each(was.requestBody?.content, now.requestBody?.content, `${at} body`, request),
      ...each(was.responses, now.responses, at, compareAnswers),
    ].filter(Boolean);
  }

  const operations = operationsOf(current);
  return [
    ...[...operationsOf(released)].flatMap(([key, was]) =>
      operations.has(key) ? compareOperations(was, operations.get(key), was.title) : [`${was.title} is gone`],
    ),
    ...each(released.components?.securitySchemes, current.components?.securitySchemes, 'security scheme'),
  ];
}
