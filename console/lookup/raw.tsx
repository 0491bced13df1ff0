import type { VNode } from 'preact';
import { api, orNull, saveFile } from '../api.js';
import { useLoad } from '../hooks.js';
import { linkTo } from '../location.js';
import { Card } from '../parts/basics.js';
import { Loaded } from '../parts/states.js';

function indented(json: string): string {
  try {
    return JSON.stringify(JSON.parse(json), null, 2);
  } catch {
    return json;
  }
}

function Json({ text }: { text: string }): VNode {
  return (
    <pre class="raw-answer" tabIndex={0}>
      {indented(text)}
    </pre>
  );
}

/** A page of its own, because a link to the API could not carry the key. */
export function RawAnswers({ id }: { id: string }): VNode {
  const registry = useLoad(async () => {
    const file = await (await orNull(api.lookups.rawRdap(id), 404))?.blob();
    return file ? { file, text: await file.text() } : null;
  }, id);
  return (
    <Loaded of={useLoad(() => api.lookups.get(id), id)}>
      {(job) => (
        <>
          <h1>Raw answer for {job.target}</h1>
          <p>
            <a href={linkTo('lookups', id)}>Back to the lookup</a>
          </p>
          <Card title="From the registry">
            <Loaded of={registry}>
              {(answer) =>
                answer ? (
                  <>
                    <button onClick={() => saveFile(`rdap-${id}.json`, answer.file)}>
                      Download it untouched
                    </button>
                    <Json text={answer.text} />
                  </>
                ) : (
                  <p class="quiet">There is none. Only an RDAP lookup that has succeeded keeps one.</p>
                )
              }
            </Loaded>
          </Card>
          <Card title="From the API">
            <Json text={JSON.stringify(job)} />
          </Card>
        </>
      )}
    </Loaded>
  );
}
