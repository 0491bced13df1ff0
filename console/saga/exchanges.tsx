import type { VNode } from 'preact';
import { parseExact } from '../../domain/json.js';
import { Time } from '../parts/basics.js';
import { Json } from '../parts/json.js';
import type { StepView } from './appearance.js';

type ExchangeView = StepView['exchanges'][number];

const TITLES: Record<ExchangeView['purpose'], string> = {
  do: 'Request',
  check: 'Check',
  poll: 'Poll',
  undo: 'Undo',
  undoCheck: 'Check of the undo',
};

function Text({ children }: { children: string }): VNode {
  return (
    <div class="json">
      <pre tabIndex={0}>{children}</pre>
    </div>
  );
}

/** A body may be a form, a page, or JSON that was cut short. */
function Body({ text }: { text: string | null }): VNode | null {
  if (!text) return null;
  try {
    return <Json of={parseExact(text)} />;
  } catch {
    return <Text>{text}</Text>;
  }
}

/** One request and its response. The API has masked the secrets in both. */
export function Exchange({ of }: { of: ExchangeView }): VNode {
  const { purpose, method, url, headers, body, at, response, error } = of;
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return (
    <div class="saga-exchange" role="group" aria-label={TITLES[purpose]}>
      <p>
        <strong>{TITLES[purpose]}</strong> <Time at={at} withSeconds />
      </p>
      <Text>{[`${method} ${url}`, ...lines].join('\n')}</Text>
      <Body text={body} />
      <p>
        <strong>{response ? `Response ${response.status}` : 'No response'}</strong>{' '}
        {error && <span class="bad">{error}</span>}
      </p>
      {response && <Body text={response.body} />}
    </div>
  );
}

export function Exchanges({ step: { name, exchanges } }: { step: StepView }): VNode | null {
  if (exchanges.length === 0) return null;
  return (
    <details class="saga-exchanges">
      <summary aria-label={`Requests and responses of ${name}`}>Requests and responses</summary>
      {exchanges.map((exchange) => (
        <Exchange key={exchange.purpose} of={exchange} />
      ))}
    </details>
  );
}
