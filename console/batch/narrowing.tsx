import type { VNode } from 'preact';
import type { UploadQuery } from '../../client/index.js';
import { textOf } from '../parts/basics.js';

/** The upload form's fields that leave targets out before any lookup. */
export function NarrowingFields(): VNode {
  return (
    <fieldset class="narrowing">
      <legend>Look up only a part of the file</legend>
      <div class="row">
        <label>
          Minimum hits
          <input type="number" name="minHits" min={1} />
        </label>
        <label>
          Top targets
          <input type="number" name="top" min={1} />
        </label>
        <label>
          Since
          <input type="datetime-local" name="since" />
        </label>
        <label>
          Until
          <input type="datetime-local" name="until" />
        </label>
      </div>
      <p class="quiet">
        “Top targets” keeps that many of those with the most hits. The times are in your browser’s zone.
      </p>
    </fieldset>
  );
}

export function narrowingIn(fields: FormData): UploadQuery {
  const read = <T,>(name: string, parse: (text: string) => T): T | undefined =>
    textOf(fields, name) ? parse(textOf(fields, name)) : undefined;
  const inUtc = (local: string): string => new Date(local).toISOString();
  return {
    minHits: read('minHits', Number),
    top: read('top', Number),
    since: read('since', inUtc),
    until: read('until', inUtc),
  };
}
