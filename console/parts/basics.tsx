import type { ComponentChildren, VNode } from 'preact';
import { useIsAdmin } from '../caller.js';
import type { Action } from '../hooks.js';
import { hasRun, type Carried } from '../runs.js';
import { inWords } from '../words.js';

const TONES: Partial<Record<string, string>> = {
  ...Object.fromEntries(
    ['Completed', 'Confirmed', 'Shipped', 'Delivered', 'Refunded'].map((status) => [status, 'good']),
  ),
  ...Object.fromEntries(
    ['Failed', 'Cancelled', 'TimedOut', 'Aborted', 'RolledBack', 'Needs attention', 'Disabled'].map(
      (status) => [status, 'bad'],
    ),
  ),
};

export function Badge({ status }: { status: string }): VNode {
  return <span class={`badge ${TONES[status] ?? ''}`}>{inWords(status)}</span>;
}

export const timeInWords = (at: string, withSeconds?: boolean): string =>
  new Date(at).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: withSeconds ? 'medium' : 'short',
  });

export function Time({ at, withSeconds }: { at: string; withSeconds?: boolean }): VNode {
  return <time dateTime={at}>{timeInWords(at, withSeconds)}</time>;
}

/** The Temporal Web UI shows every tenant's runs, so only admins get the link. */
export function RunLink({ of, short }: { of: Carried; short?: boolean }): VNode | null {
  const { workflowUrl } = of;
  return useIsAdmin() && workflowUrl && hasRun(of) ? (
    <a href={workflowUrl} target="_blank" rel="noreferrer">
      {short ? 'Run' : 'Open the run in Temporal'}
    </a>
  ) : null;
}

export function Card({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** Those that are null or empty are left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }): VNode {
  const shown = Object.entries(of).filter(([, value]) => value != null && value !== '');
  return <dl>{shown.flatMap(([name, value]) => [<dt>{name}</dt>, <dd>{value}</dd>])}</dl>;
}

/** It stays focusable while it is busy, so that the keyboard keeps its place. */
export function Button({
  action,
  work,
  main,
  children,
}: {
  action: Action;
  work?: () => Promise<unknown>;
  main?: boolean;
  children: string;
}): VNode {
  return (
    <button
      type={work ? 'button' : 'submit'}
      class={main ? 'main' : undefined}
      aria-disabled={action.busy}
      onClick={work && (() => action.run(work))}
    >
      {children}
    </button>
  );
}

export function Form({
  action,
  submit,
  children,
}: {
  action: Action;
  submit: (fields: FormData) => Promise<unknown>;
  children: ComponentChildren;
}): VNode {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const fields = new FormData(event.currentTarget);
        action.run(() => submit(fields));
      }}
    >
      {children}
    </form>
  );
}

export function textOf(fields: FormData, name: string): string {
  const value = fields.get(name);
  return typeof value === 'string' ? value.trim() : '';
}

/** The items of a field, with commas or spaces between them. */
export const listOf = (fields: FormData, name: string): string[] =>
  textOf(fields, name)
    .split(/[\s,]+/)
    .filter(Boolean);

const DB_IP = 'IP Geolocation by DB-IP';

/** Given a GeoIP result, it names that result's data and its date. DB-IP's licence asks for the link. */
export function GeoIpCredit({ of }: { of?: Record<string, unknown> | null | undefined }): VNode {
  const source = typeof of?.source === 'string' ? of.source : DB_IP;
  const others = source.split('; ').filter((name) => !name.startsWith(DB_IP));
  return (
    <p class="quiet">
      {/db-?ip/i.test(source) && (
        <>
          <a href="https://db-ip.com" target="_blank" rel="noreferrer">
            {DB_IP}
          </a>
          .{' '}
        </>
      )}
      {others.length > 0 && `${others.join('; ')}. `}
      {typeof of?.builtAt === 'string' && `Location data of ${of.builtAt.slice(0, 10)}.`}
    </p>
  );
}
