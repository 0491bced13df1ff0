import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RangeList } from '../client/index.js';
import { isRefusal } from '../client/errors.js';
import { contentsOf, isPending } from '../domain/list/describe.js';
import { PRESETS } from '../domain/list/presets.js';
import { count, counted } from '../domain/words.js';
import { api } from './api.js';
import { inFileWords, withFileWords } from './batch/words.js';
import { useAction } from './hooks.js';
import { Button, Card, Form, textOf, Time } from './parts/basics.js';
import { Problem } from './parts/states.js';
import { PagedTable } from './parts/table.js';

const SOURCES = { file: 'A file', url: 'A URL', known: 'A well-known list' };
type Source = keyof typeof SOURCES;

function add(source: Source, fields: FormData): Promise<RangeList> {
  const name = textOf(fields, 'name');
  if (source === 'file') return api.lists.upload(name, fields.get('file') as File);
  const preset = source === 'known' ? PRESETS.get(name) : undefined;
  return api.lists.put(
    name,
    preset ?? { url: textOf(fields, 'url'), refreshHours: Number(textOf(fields, 'hours')) },
  );
}

/** What lookups use while a list's source has given nothing new. */
function CopyInUse({ of: list }: { of: RangeList }): VNode {
  const { name, updatedAt } = list;
  return updatedAt === null ? (
    <>Lookups leave {name} out until a fetch succeeds.</>
  ) : (
    <>
      The old copy of {name} is still in use: {contentsOf(list)} from <Time at={updatedAt} />.
    </>
  );
}

/** A fetch that has failed or has not ended. */
function FetchState({ of: list }: { of: RangeList }): VNode | null {
  if (list.error === null && !isPending(list)) return null;
  return (
    <>
      {list.error === null ? (
        <div>{list.name} is still being fetched.</div>
      ) : (
        <div class="bad">{inFileWords(list.error)}</div>
      )}
      <div>
        <CopyInUse of={list} />
      </div>
    </>
  );
}

function Report({ of: list }: { of: RangeList }): VNode {
  if (list.error !== null || isPending(list)) return <FetchState of={list} />;
  return (
    <>
      <p>
        {list.name} was read as {list.format}, and has {contentsOf(list)}.{' '}
        {list.unreadable > 0 && `${counted(list.unreadable, 'line')} could not be read.`}{' '}
        {list.warnings.join(' ')}
      </p>
      {list.unreadableLines.map(({ line, text, reason }) => (
        <p class="bad">
          Line {line}, <code>{text}</code>: {reason}
        </p>
      ))}
    </>
  );
}

function SourceFields({ source }: { source: Source }): VNode {
  if (source === 'known')
    return (
      <label>
        List
        <select name="name">
          {[...PRESETS.keys()].map((name) => (
            <option>{name}</option>
          ))}
        </select>
      </label>
    );
  return (
    <>
      <label>
        Name
        <input
          name="name"
          required
          pattern="\s*[A-Za-z0-9][\w.\-]{0,63}\s*"
          title="Up to 64 letters, digits and _ . -"
        />
      </label>
      {source === 'file' ? (
        <label>
          Addresses or ranges, as text, CSV or JSON
          <input type="file" name="file" required />
        </label>
      ) : (
        <>
          <label>
            Published at
            <input type="url" name="url" required placeholder="https://" />
          </label>
          <label>
            Hours between fetches
            <input type="number" name="hours" defaultValue="24" step="any" required />
          </label>
        </>
      )}
    </>
  );
}

function AddList({ after }: { after: () => void }): VNode {
  const [source, setSource] = useState<Source>('file');
  const [added, setAdded] = useState<RangeList>();
  const action = useAction(after);
  const [kept, setKept] = useState<RangeList>();
  async function submit(fields: FormData): Promise<void> {
    setAdded(undefined);
    setKept(undefined);
    try {
      setAdded(await add(source, fields));
    } catch (error) {
      if (isRefusal(error)) setKept(await api.lists.get(textOf(fields, 'name')).catch(() => undefined));
      throw withFileWords(error);
    }
  }
  return (
    <Card title="Add a list">
      <Form action={action} submit={submit}>
        <div class="row" role="radiogroup" aria-label="Source">
          {(Object.keys(SOURCES) as Source[]).map((each) => (
            <label class="check">
              <input type="radio" name="source" checked={each === source} onChange={() => setSource(each)} />{' '}
              {SOURCES[each]}
            </label>
          ))}
        </div>
        <div class="row">
          <SourceFields source={source} />
          <Button action={action} main>
            Add
          </Button>
        </div>
        <p class="quiet">It replaces a list of the same name.</p>
      </Form>
      <Problem error={action.error} />
      <div role="status">
        {added && <Report of={added} />}
        {kept && <CopyInUse of={kept} />}
      </div>
    </Card>
  );
}

export function Lists(): VNode {
  const [version, setVersion] = useState(0);
  const changed = (): void => setVersion((before) => before + 1);
  const action = useAction(changed);
  async function remove(name: string): Promise<void> {
    if (!confirm(`Remove the list ${name}? Lookups will no longer match its ranges.`)) return;
    await api.lists.delete(name);
  }
  return (
    <>
      <h1>Lists</h1>
      <p class="quiet">
        A list holds address ranges, such as Tor exits, a cloud or your own offices, or domains and AS
        numbers. Tick the service Lists in a lookup to see which lists hold its targets.
      </p>
      <AddList after={changed} />
      <Card title="Your lists">
        <Problem error={action.error} />
        <PagedTable
          list={(page) => api.lists.list(page)}
          version={version}
          empty="None yet. Add one above."
          columns={{
            List: ({ name }) => name,
            Ranges: (list) => (list.domains + list.asNumbers > 0 ? contentsOf(list) : count(list.ranges)),
            Source: (list) => (
              <div>
                {list.url === null
                  ? 'A file'
                  : `${[list.url].flat().join(', ')}, every ${counted(list.refreshHours ?? 0, 'hour')}`}
                {list.credit && <div class="quiet">{list.credit}</div>}
                <FetchState of={list} />
              </div>
            ),
            Updated: ({ updatedAt }) => (updatedAt ? <Time at={updatedAt} /> : 'never'),
            Actions: ({ name, url, refreshHours }) => (
              <div class="list-actions">
                {url !== null && (
                  <Button
                    action={action}
                    work={() => api.lists.put(name, { url, refreshHours: refreshHours ?? undefined })}
                  >
                    Fetch now
                  </Button>
                )}
                <Button action={action} work={() => remove(name)}>
                  Remove
                </Button>
              </div>
            ),
          }}
        />
      </Card>
    </>
  );
}
