import type { VNode } from 'preact';
import { api, goTo, linkTo } from '../api.js';
import { useAction, useLoad } from '../hooks.js';
import { Badge, Button, Card, count, Form, GeoIpCredit, RunLink, textOf, Time } from '../parts/basics.js';
import { Loaded, Problem } from '../parts/states.js';
import { PagedTable } from '../parts/table.js';

async function submit(fields: FormData, dropped?: File): Promise<void> {
  const services = fields.getAll('services') as string[];
  const chosen = fields.get('file');
  const file = dropped ?? (chosen instanceof File && chosen.name ? chosen : undefined);
  const text = textOf(fields, 'targets');
  const column = textOf(fields, 'column') || undefined;
  if (!file && !text) throw new Error('Type an address or a domain, or choose a file.');
  if (file ?? /[\s,;]/.test(text)) {
    const extract = fields.has('extract');
    goTo('batches', (await api.batches.upload(file ?? text, { services, column, extract })).batchId);
  } else {
    goTo('lookups', (await api.lookups.submit({ target: text, services })).jobId);
  }
}

function LookupForm(): VNode {
  const action = useAction();
  function onDrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    const form = (event.currentTarget as HTMLElement).querySelector('form');
    if (!file || !form) return;
    event.preventDefault();
    action.run(() => submit(new FormData(form), file));
  }
  return (
    <section onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
      <Form action={action} submit={submit}>
        <label>
          Addresses or domains, one a line. You can also drop a file here.
          <textarea name="targets" rows={3} placeholder="8.8.8.8" spellcheck={false} />
        </label>
        <div class="row" role="group" aria-label="Services">
          <Loaded of={useLoad(() => api.lookups.services())}>
            {(services) =>
              services.map(({ name, description, default: checked }) => (
                <label class="check" title={description}>
                  <input type="checkbox" name="services" value={name} defaultChecked={checked} /> {name}
                </label>
              ))
            }
          </Loaded>
        </div>
        <div class="row">
          <Button action={action} main>
            Look up
          </Button>
          <label>
            A list, CSV, JSON, .xlsx or log file
            <input type="file" name="file" />
          </label>
          <label>
            Its column, if several hold targets
            <input name="column" />
          </label>
          <label class="check">
            <input type="checkbox" name="extract" /> Take every address in the text
          </label>
        </div>
        <Problem error={action.error} />
      </Form>
    </section>
  );
}

export function Lookups(): VNode {
  return (
    <>
      <h1>Lookups</h1>
      <LookupForm />
      <Card title="Recent lookups">
        <PagedTable
          list={(page) => api.lookups.list(page)}
          empty="None yet. Look one up above."
          columns={{
            Target: ({ jobId, target }) => <a href={linkTo('lookups', jobId)}>{target}</a>,
            Status: ({ status }) => <Badge status={status} />,
            Started: ({ createdAt }) => <Time at={createdAt} />,
            Temporal: (job) => <RunLink of={job} short />,
          }}
        />
      </Card>
      <Card title="Recent batches">
        <PagedTable
          list={(page) => api.batches.list(page)}
          empty="None yet. Several targets or a file make one."
          columns={{
            Batch: ({ batchId, total }) => <a href={linkTo('batches', batchId)}>{count(total)} targets</a>,
            Status: ({ status }) => <Badge status={status} />,
            Done: ({ completionPercentage }) => `${completionPercentage}%`,
            Started: ({ createdAt }) => <Time at={createdAt} />,
            Temporal: (batch) => <RunLink of={batch} short />,
          }}
        />
      </Card>
      <GeoIpCredit />
    </>
  );
}
