import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { changeQuery, useQuery } from '../location.js';

const PAUSE_MS = 300;

/** A list's search field. Its text goes to the address as `q`, on Enter or after a pause in typing. */
export function SearchBox({ label }: { label: string }): VNode {
  const q = useQuery().get('q') ?? '';
  const field = useRef<HTMLInputElement>(null);
  const sent = useRef<string | undefined>(undefined);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  useLayoutEffect(() => {
    // More may have been typed since this field sent its text.
    if (field.current && q !== sent.current) field.current.value = q;
    sent.current = undefined;
  }, [q]);
  useLayoutEffect(() => () => clearTimeout(timer.current), []);

  function search(afterMs: number): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      sent.current = field.current?.value.trim();
      changeQuery({ q: sent.current });
    }, afterMs);
  }
  return (
    <form
      class="row"
      onSubmit={(event) => {
        event.preventDefault();
        search(0);
      }}
    >
      <label>
        {label}
        <input ref={field} type="search" maxLength={200} onInput={() => search(PAUSE_MS)} />
      </label>
    </form>
  );
}
