/** Runs a generator once, and gives every reader its pieces from the start. A failure is repeated to each. */
export function replayable<T>(open: () => AsyncGenerator<T>): () => AsyncGenerator<T> {
  const pieces = open();
  const steps: Promise<IteratorResult<T>>[] = [];
  return async function* replay() {
    for (let at = 0; ; at++) {
      const step = await (steps[at] ??= pieces.next());
      if (step.done) return;
      yield step.value;
    }
  };
}
