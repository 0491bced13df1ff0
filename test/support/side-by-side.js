import pLimit from 'p-limit';

/** An `it` for independent tests that mostly wait: the first to run starts them all, a few at a time. */
export function sideBySide(atOnce) {
  const limit = pLimit(atOnce);
  const tests = [];
  return (title, body) => {
    const own = { body };
    tests.push(own);
    it(title, () => {
      for (const test of tests) {
        test.outcome ??= limit(test.body);
        test.outcome.catch(() => null);
      }
      return own.outcome;
    });
  };
}
