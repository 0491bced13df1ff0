import { historyFromJSON } from '@temporalio/common/proto-utils';
import { z } from 'zod';
import { messageOf } from '../../domain/errors.js';
import { runIdOf, workflowIdOf, workflowTypeOf, type HistoryEvent, type Run } from './history.js';
import { encodePayloads } from './payloads.js';

const Events = z.array(z.looseObject({ eventType: z.string(), eventTime: z.string() }));
type SavedEvent = z.infer<typeof Events>[number];
const Saved = z.union([
  z.object({ workflowId: z.string().optional(), events: Events }),
  Events.transform((events) => ({ workflowId: undefined, events })),
]);

const HOW_TO_SAVE = `Save one with the Web UI's Download button, or with "temporal workflow show -o json".`;

function parseJson(text: string): unknown {
  if (!text.trim()) throw new SyntaxError(`it is empty. ${HOW_TO_SAVE}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`it is not JSON, or is cut short (${messageOf(error)}). ${HOW_TO_SAVE}`);
  }
}

/** `EVENT_TYPE_TIMER_FIRED`, or `TimerFired` in older files, comes with `timerFiredEventAttributes`. */
function hasItsAttributes(event: SavedEvent): boolean {
  const name = `${event.eventType.replace(/^EVENT_TYPE|_/g, '')}EventAttributes`.toLowerCase();
  return Object.entries(event).some(([key, value]) => key.toLowerCase() === name && value);
}

function decodeEvents(saved: SavedEvent[]): HistoryEvent[] {
  return saved.flatMap((event, index) => {
    try {
      if (!hasItsAttributes(event)) throw new Error('its attributes are not those of its type');
      return historyFromJSON({ events: [encodePayloads(event)] }).events ?? [];
    } catch (error) {
      throw new SyntaxError(`event ${index + 1} is malformed (${messageOf(error).slice(0, 200)}).`);
    }
  });
}

function endsWorkflowTask(event: HistoryEvent): boolean {
  return Boolean(
    event.workflowTaskCompletedEventAttributes ??
    event.workflowTaskFailedEventAttributes ??
    event.workflowTaskTimedOutEventAttributes ??
    event.workflowExecutionTerminatedEventAttributes ??
    event.workflowExecutionTimedOutEventAttributes,
  );
}

/** The SDK crashes or waits for ever on a history that no server could have written. */
function requireWhole(events: HistoryEvent[]): void {
  const gap = events.findIndex(({ eventId }, index) => String(eventId) !== String(index + 1));
  if (gap >= 0) throw new SyntaxError(`event ${gap + 1} is missing or out of order.`);
  if (!workflowTypeOf(events) || !runIdOf(events))
    throw new SyntaxError(
      'it does not begin with a WorkflowExecutionStarted event that names a type and a run.',
    );
  const stray = events.find(
    (event, index) => events[index - 1]?.workflowTaskStartedEventAttributes && !endsWorkflowTask(event),
  );
  if (stray)
    throw new SyntaxError(`event ${String(stray.eventId)} does not end the workflow task before it.`);
}

/** Reads a history from the JSON that Temporal's tools save. Anything else is a `SyntaxError` that says why. */
export function parseHistory(text: string): Run {
  const saved = Saved.safeParse(parseJson(text)).data;
  if (!saved?.events.length) throw new SyntaxError(`it has no list of history events. ${HOW_TO_SAVE}`);
  const events = decodeEvents(saved.events);
  requireWhole(events);
  return { workflowId: saved.workflowId || workflowIdOf(events), events };
}
