import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { UploadQuery } from '../../client/index.js';
import { api, orNull } from '../api.js';
import { choicesIn, ProxiesField, TimezoneField } from '../batch/choices.js';
import { NarrowingFields, narrowingIn } from '../batch/narrowing.js';
import { columnLabel, columnsOffered, sendFile } from '../batch/uploads.js';
import { useAction, useLoad } from '../hooks.js';
import { goTo } from '../location.js';
import { Button, Form, textOf } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';

/** Several targets, a file or a range make a batch. */
async function submit(fields: FormData, choice?: UploadQuery): Promise<void> {
  const services = fields.getAll('services') as string[];
  const chosen = fields.get('file');
  const file = chosen instanceof File && chosen.name ? chosen : undefined;
  const text = textOf(fields, 'targets');
  const expand = fields.has('expand');
  if (!file && !text) throw new Error('Type an address or a domain, or choose a file.');
  if (services.length === 0) throw new Error('Tick at least one service.');
  if (!file && !expand && !/[\s,;]/.test(text)) {
    goTo('lookups', (await api.lookups.submit({ target: text, services })).jobId);
    return;
  }
  await sendFile(file ?? text, {
    services,
    expand,
    reuse: fields.has('reuse') ? 'network' : undefined,
    ...choicesIn(fields),
    ...narrowingIn(fields),
    ...(choice ?? {
      column: textOf(fields, 'column') || undefined,
      extract: fields.has('names') ? 'all' : fields.has('extract'),
    }),
  });
}

function ColumnChoice({
  columns,
  choose,
}: {
  columns: string[];
  choose: (choice: UploadQuery) => void;
}): VNode {
  const group = useRef<HTMLFieldSetElement>(null);
  useEffect(() => group.current?.querySelector('button')?.focus(), []);
  return (
    <fieldset class="column-choice" ref={group}>
      <legend>Several columns hold targets. Which one should be looked up?</legend>
      <div class="row">
        {columns.map((column) => (
          <button type="button" onClick={() => choose({ column })}>
            {columnLabel(column)}
          </button>
        ))}
        <button type="button" onClick={() => choose({ extract: true })}>
          Every address in the file
        </button>
      </div>
    </fieldset>
  );
}

function Options(): VNode {
  return (
    // The browser can point at a wrong value only while its field is in sight.
    <details class="upload-options" onInvalidCapture={({ currentTarget }) => (currentTarget.open = true)}>
      <summary>Options for files and ranges</summary>
      <label class="check">
        <input type="checkbox" name="expand" /> Expand a range such as 192.0.2.0/24 into its addresses
      </label>
      <label class="check">
        <input type="checkbox" name="reuse" /> Reuse an RDAP answer for neighbours in the same network
      </label>
      <label class="check">
        <input type="checkbox" name="extract" /> Take every address in the text
      </label>
      <label class="check">
        <input type="checkbox" name="names" /> Take every name too, also those that are not defanged
      </label>
      <label>
        The column that holds the targets, by its header or number
        <input name="column" />
      </label>
      <ProxiesField />
      <TimezoneField />
      <NarrowingFields />
    </details>
  );
}

export function LookupForm(): VNode | null {
  const action = useAction();
  const services = useLoad(() => orNull(api.lookups.services(), 403));
  const [hasFile, setHasFile] = useState(false);
  const picker = useRef<HTMLInputElement>(null);
  const columns = columnsOffered(action.error);

  function send(choice?: UploadQuery): void {
    const form = picker.current?.form;
    if (!form?.reportValidity()) return;
    form.querySelector<HTMLElement>('[type=submit]')?.focus();
    action.run(() => submit(new FormData(form), choice));
  }
  function onDrop(event: DragEvent): void {
    if (!event.dataTransfer?.files.length || !picker.current) return;
    event.preventDefault();
    picker.current.files = event.dataTransfer.files;
    setHasFile(true);
    send();
  }
  function removeFile(): void {
    if (picker.current) picker.current.value = '';
    picker.current?.focus();
    setHasFile(false);
  }

  if (services.value === null) return null;
  return (
    <section aria-label="New lookup" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <Form action={action} submit={submit}>
        <label>
          Addresses or domains, one a line
          <textarea name="targets" rows={2} placeholder="8.8.8.8" spellcheck={false} disabled={hasFile} />
        </label>
        <div class="row">
          <label>
            Or choose or drop a file: a list, CSV, JSON, .xlsx or a log
            <input
              type="file"
              name="file"
              ref={picker}
              onChange={({ currentTarget }) => setHasFile(currentTarget.value !== '')}
            />
          </label>
          {hasFile && (
            <button type="button" onClick={removeFile}>
              Remove the file
            </button>
          )}
        </div>
        <div class="row" role="group" aria-label="Services">
          <Loaded of={services}>
            {(all) =>
              all?.map(({ name, description, default: checked }) => (
                <label class="check" title={description}>
                  <input type="checkbox" name="services" value={name} defaultChecked={checked} /> {name}
                </label>
              ))
            }
          </Loaded>
        </div>
        <Options />
        <div class="row">
          <Button action={action} main>
            Look up
          </Button>
        </div>
        {columns ? <ColumnChoice columns={columns} choose={send} /> : <Problem error={action.error} />}
      </Form>
    </section>
  );
}
