import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isRefusal } from '../../client/errors.js';
import { ApiError, type RequestOptions } from '../../client/index.js';
import { randomId } from '../../client/transport.js';
import { Problem } from './states.js';

const storageName = (scope: string): string => `sagather-unanswered:${scope}`;
const hasArrivedBefore = (error: unknown): boolean =>
  error instanceof ApiError && error.code === 'idempotency_key_reused';

/**
 * Keeps a request's idempotency key until its outcome is known, over a reload too. The next request of the same
 * `scope` then takes that key, so that at most one of the two has an effect.
 */
async function sendOnce<T>(scope: string, send: (options: RequestOptions) => Promise<T>): Promise<T> {
  const name = storageName(scope);
  const unanswered = sessionStorage.getItem(name);
  const idempotencyKey = unanswered ?? randomId();
  sessionStorage.setItem(name, idempotencyKey);
  try {
    const answer = await send({ idempotencyKey });
    sessionStorage.removeItem(name);
    return answer;
  } catch (error) {
    if (hasArrivedBefore(error) || (!unanswered && isRefusal(error))) sessionStorage.removeItem(name);
    throw error;
  }
}

let firstClickWasOnButton = false;

/** The second click of a double click may land on a control that the first one has put there. */
export function ignoreSecondClick(event: MouseEvent): void {
  const isOnButton = event.target instanceof HTMLButtonElement;
  if (event.detail < 2) firstClickWasOnButton = isOnButton;
  else if (isOnButton || firstClickWasOnButton) {
    event.preventDefault();
    event.stopPropagation();
  }
}

interface Props {
  title: string;
  /** The words on the button. They name the amount, if money moves. */
  label: string;
  /** Names the action and what it acts on, for `sendOnce`. */
  scope: string;
  send: (fields: FormData, options: RequestOptions) => Promise<unknown>;
  /** Throws if the fields cannot be sent, which then does not count as a try. */
  validate?: (fields: FormData) => unknown;
  close: () => void;
  /** Called after each try, whatever its outcome. */
  tried?: () => void;
  /** False while the amount is not known. */
  ready?: boolean;
  children: ComponentChildren;
}

/** A modal dialog that asks before it sends a request, and closes once that has succeeded. */
export function Confirm({
  title,
  label,
  scope,
  send,
  validate,
  close,
  tried,
  ready = true,
  children,
}: Props): VNode {
  const titleId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const sending = useRef(false);
  const [{ busy, error }, setState] = useState<{ busy?: boolean; error?: unknown }>({});
  const unanswered = !busy && sessionStorage.getItem(storageName(scope)) !== null;
  const spent = hasArrivedBefore(error);

  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // Closing it gives the focus back to the button that opened it.
    return () => shown?.close();
  }, []);

  async function submit(fields: FormData): Promise<void> {
    if (sending.current || spent || !ready) return;
    sending.current = true;
    setState({ busy: true });
    try {
      validate?.(fields);
      await sendOnce(scope, (options) => send(fields, options));
      dialog.current?.close();
    } catch (failure) {
      sending.current = false;
      setState({ error: failure });
    }
    tried?.();
  }

  return (
    <dialog
      ref={dialog}
      class="confirm"
      aria-labelledby={titleId}
      onClose={close}
      onCancel={(event) => busy && event.preventDefault()}
      onClickCapture={ignoreSecondClick}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void submit(new FormData(event.currentTarget));
        }}
        onInput={() => error !== undefined && !spent && setState({})}
        onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        {spent ? (
          <p class="problem" role="alert">
            An earlier try did arrive, so this one was not carried out. Go back to see what it did.
          </p>
        ) : (
          <Problem error={error} />
        )}
        {unanswered && (
          <p role="status">
            The last try got no clear answer. It is safe to try again: if that one did arrive, nothing more is
            done.
          </p>
        )}
        <div class="buttons">
          <button type="button" aria-disabled={busy} onClick={() => busy ?? dialog.current?.close()}>
            Go back
          </button>
          <button class="main" aria-disabled={busy ?? (spent || !ready)}>
            {label}
          </button>
        </div>
      </form>
    </dialog>
  );
}
