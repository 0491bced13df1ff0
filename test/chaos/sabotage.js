// A module hook that breaks the product as it loads, to show that the audit can fail. The files stay as they are.

/** The quick build writes double quotes, and the checked one keeps single ones. */
export const SABOTAGE = {
  undo: { file: 'store/order/stock.js', find: /order\.stock !== ['"]reserved['"]/, put: 'true' },
  saga: { file: 'domain/saga/saga.js', find: /state !== ['"]Undone['"]/, put: '$& && state !== "Failed"' },
  idempotency: { file: 'store/idempotency.js', find: /if \(held\.answered\)/, put: 'if (false)' },
};

/** The NODE_OPTIONS of a process that is to be broken in these ways. */
export function nodeOptionsFor(names) {
  const code = `import { register } from 'node:module'; register(${JSON.stringify(`${import.meta.url}?${names.join()}`)})`;
  return names.length > 0
    ? `--import=data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
    : '';
}

export async function load(url, context, next) {
  const loaded = await next(url, context);
  const chosen = new URL(import.meta.url).search
    .slice(1)
    .split(',')
    .map((name) => SABOTAGE[name]);
  const change = chosen.find(({ file }) => url.endsWith(`/dist/${file}`));
  if (!change) return loaded;
  if (!change.find.test(String(loaded.source)))
    throw new Error(`${change.file} no longer holds ${change.find}`);
  return { ...loaded, source: String(loaded.source).replace(change.find, change.put) };
}
