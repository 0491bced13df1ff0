import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/**
 * Takes the focus when the control inside it that had it disappears, so that the keyboard keeps its place. If it
 * holds a heading with a `tabIndex`, that takes the focus.
 */
export function KeepsFocus({ children }: { children: ComponentChildren }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const focused = useRef<Element | null>(null);
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => {
      if (focused.current?.isConnected !== false || document.activeElement !== document.body) return;
      (box.current?.querySelector<HTMLElement>('h1[tabindex]') ?? box.current)?.focus({
        preventScroll: true,
      });
    });
    if (box.current) observer.observe(box.current, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={box} tabIndex={-1} onFocusIn={() => (focused.current = document.activeElement)}>
      {children}
    </div>
  );
}
