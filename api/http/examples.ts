/**
 * An example value in place of an id that only an answer can give. The docs page swaps it for the real one when
 * a request is executed. Where `pointer` leads to a URL, the id is its last segment.
 */
export interface StandIn {
  /** Occurs nowhere else in any example. */
  value: string;
  method: 'post' | 'put';
  /** With `body`, it may hold another stand-in. */
  path: string;
  /** Given where the example needs a thing of its own: this is then sent first, and its answer is read. */
  body?: object;
  /** A JSON pointer into the answer. */
  pointer: string;
}

export interface Example {
  /** The path's and the query's. Leave out an optional one unless the example needs it. */
  parameters?: Record<string, unknown>;
  /** The `example` of the body's schema unless given. */
  body?: object;
  upload?: string;
  /** For an operation that cannot succeed on a new database. */
  refused?: { status: number; because: string };
}

/** One heading of the docs page. It shows these operations in this order, then any others with its tag. */
export interface Section {
  tag: string;
  description: string;
  /** By operation id. The operations of one path always stay together. */
  examples: Record<string, Example>;
}

export interface Walkthrough {
  sections: Section[];
  standIns: StandIn[];
}

function explainStandIn({ value, method, path, body, pointer }: StandIn): string {
  const field = pointer.slice(1).replaceAll('/', '.');
  const source = `${field.endsWith('Url') ? 'the end of ' : ''}\`${field}\` in the answer of \`${method.toUpperCase()} ${path}\``;
  return body
    ? `The example \`${value}\` stands for ${source} with \`${JSON.stringify(body)}\`. This page sends that request first, and fills it in.`
    : `The example \`${value}\` stands for ${source}. This page fills it in once you have executed that.`;
}

/** What a reader must know to execute an example, as paragraphs. */
export function explainExample(example: Example, standIns: StandIn[]): string[] {
  const { refused } = example;
  const within = (text: string): StandIn[] =>
    standIns.filter(({ value }) => text.includes(value)).flatMap((used) => [used, ...within(used.path)]);
  return [
    ...[...new Set(within(JSON.stringify(example)))].map(explainStandIn),
    ...(refused ? [`On a new database this answers ${refused.status}: ${refused.because}`] : []),
  ];
}
