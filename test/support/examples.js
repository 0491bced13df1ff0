import { QUEUES } from '../../domain/queues.js';
import { useStack } from './stack.js';

/** A new database for the docs' examples. It has no worker that would ping a target or call a webhook. */
export function useStackForExamples() {
  const queues = QUEUES.filter((queue) => !['ping', 'webhooks'].includes(queue));
  const stack = useStack({ RATE_LIMIT: 'on' }, ['api', `worker ${queues.join(' ')}`]);
  // The registry never answers for the address whose lookups the examples cancel.
  before(() => stack.rdap.on('/ip/9.9.9.9', () => null));
  return stack;
}

/** The operations as Swagger UI lists them: by tag, and within a tag as the document has them. */
export function inPageOrder({ paths, tags }) {
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, ...operation })),
  );
  const names = new Set([...tags.map(({ name }) => name), ...operations.flatMap(({ tags }) => tags)]);
  return [...names].flatMap((name) => operations.filter(({ tags }) => tags.includes(name)));
}
