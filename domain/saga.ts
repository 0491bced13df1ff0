/** The other side said no, and will say so again. Any other error of a saga's step is a fault, and is retried. */
export class StepRefusal extends Error {
  override readonly name = 'StepRefusal';
}
