import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { stringifyExact } from '../../domain/json.js';

const SHORT_LENGTH = 120;

/** A short value in full, and a long one behind its beginning. */
export function Json({ of }: { of: unknown }): VNode {
  const [open, setOpen] = useState(false);
  const text = stringifyExact(of);
  if (text.length <= SHORT_LENGTH) return <code class="json">{text}</code>;
  return (
    <details class="json" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{open ? 'Show less' : <code>{text.slice(0, SHORT_LENGTH / 2).toWellFormed()}…</code>}</summary>
      {open && <pre tabIndex={0}>{stringifyExact(of, 2)}</pre>}
    </details>
  );
}
