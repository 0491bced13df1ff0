import type { VNode } from 'preact';
import type { ReadAs, UploadQuery } from '../../client/index.js';
import { useAction } from '../hooks.js';
import { linkTo } from '../location.js';
import { Button, Form, listOf, textOf } from '../parts/basics.js';
import { Problem } from '../parts/states.js';
import { columnLabel, sendFile, sentFileOf, type SentFile } from './uploads.js';

export function ProxiesField({ value }: { value?: string[] | undefined }): VNode {
  return (
    <label>
      Your proxies, as CIDRs or names of range lists
      <input
        name="proxies"
        defaultValue={value?.join(', ')}
        placeholder="192.0.2.0/24, cloudflare"
        spellcheck={false}
      />
    </label>
  );
}

export function TimezoneField({ value }: { value?: string | undefined }): VNode {
  return (
    <label>
      The time zone of times that name none
      <input name="timezone" defaultValue={value} list="timezones" placeholder="UTC" spellcheck={false} />
      <datalist id="timezones">
        {Intl.supportedValuesOf('timeZone').map((zone) => (
          <option value={zone} />
        ))}
      </datalist>
    </label>
  );
}

/** What a form's fields for proxies and the time zone say. A field that the form lacks changes nothing. */
export function choicesIn(fields: FormData): UploadQuery {
  return {
    ...(fields.has('proxies') && { proxies: listOf(fields, 'proxies') }),
    ...(fields.has('timezone') && { timezone: textOf(fields, 'timezone') || undefined }),
  };
}

function ReadAgain({ readAs, sent: { content, query } }: { readAs: ReadAs; sent: SentFile }): VNode {
  const action = useAction();
  const again = (choice: UploadQuery): Promise<void> => sendFile(content, { ...query, ...choice });
  const hasProxies = readAs.forwarded || Boolean(query.proxies?.length);
  return (
    <>
      <p class="quiet">Each choice reads the same file again, as a new batch.</p>
      {readAs.otherColumns.length > 0 && (
        <div class="row centred" role="group" aria-label="Other columns that hold targets">
          Look up another column:
          {readAs.otherColumns.map((column) => (
            <Button action={action} work={() => again({ column })}>
              {columnLabel(column)}
            </Button>
          ))}
        </div>
      )}
      {(hasProxies || readAs.timezone !== null) && (
        <Form action={action} submit={(fields) => again(choicesIn(fields))}>
          {hasProxies && <ProxiesField value={query.proxies} />}
          {readAs.timezone !== null && <TimezoneField value={query.timezone} />}
          <div class="row">
            <Button action={action}>Read again</Button>
          </div>
        </Form>
      )}
      <Problem error={action.error} />
    </>
  );
}

/** The choices that would make the batch's file read differently, if it has any. */
export function Choices({ batchId, readAs }: { batchId: string; readAs: ReadAs }): VNode | null {
  const { forwarded, timezone, otherColumns, warnings } = readAs;
  const kinds = [
    forwarded && 'proxies',
    timezone !== null && 'time zone',
    otherColumns.length > 0 && 'column',
  ].filter((kind) => kind !== false);
  if (kinds.length === 0) return null;
  const sent = sentFileOf(batchId);
  return (
    <details class="upload-options" open={warnings.length > 0}>
      <summary>Choose the {new Intl.ListFormat('en', { type: 'disjunction' }).format(kinds)}</summary>
      {sent ? (
        <ReadAgain readAs={readAs} sent={sent} />
      ) : (
        <p>
          This page does not hold the file. <a href={linkTo('lookups')}>Upload it again</a>, with your choice
          under “Options for files and ranges”.
          {otherColumns.length > 0 &&
            ` These also hold targets: ${otherColumns.map(columnLabel).join(', ')}.`}
        </p>
      )}
    </details>
  );
}
