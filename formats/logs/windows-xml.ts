import { SaxesParser } from 'saxes';
import { Refusal } from '../../domain/errors.js';
import { MAX_LINE_LENGTH } from '../file/text.js';

const MAX_DEPTH = 32;
/** Event Viewer's XML view puts a dash before each element that can be folded, and people copy it from there. */
const FIRST_EVENT =
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<\w+(?:\s[^>]*)?>\s*)?(?:- )?<Event\s[^>]*schemas\.microsoft\.com\/win\/2004\/08\/events\/event/;
/**
 * Windows leaves control characters in values, and a stranger can put them in a user name. Exports that were joined
 * repeat their XML declaration. Neither changes the structure, so neither is a reason to refuse a file.
 */
const HARMLESS_FAULT =
  /^(?:disallowed character\.|malformed character entity|an XML declaration must be|expected one of|did not expect any more)/;

export interface EventRecord {
  /** The line on which the event starts. */
  line: number;
  /** The event's id, time and data on one line. */
  text: string;
  /** The event's data by name, such as `IpAddress`, and `System` with such paths as `TimeCreated.SystemTime`. */
  value: unknown;
}

interface OpenEvent {
  line: number;
  depth: number;
  system: Map<string, string>;
  data: Map<string, string>;
}

export const isEventXml = (start: string): boolean => FIRST_EVENT.test(start);

function recordOf({ line, system, data }: OpenEvent): EventRecord {
  let text = `Event ${system.get('EventID') ?? '-'} at ${system.get('TimeCreated.SystemTime') ?? '-'}:`;
  for (const [name, value] of data) if (value !== '-') text += ` ${name}=${value}`;
  const value = { ...Object.fromEntries(data), System: Object.fromEntries(system) };
  return { line, text: text.replace(/[\r\n\t]+/g, ' '), value };
}

/** Streams the events of an export, with or without a root element. Rendered messages are left out. */
export async function* eventRecords(pieces: AsyncIterable<string>): AsyncGenerator<EventRecord[]> {
  const parser = new SaxesParser({ fragment: true, position: false, xmlns: false } as const);
  const open: string[] = [];
  const records: EventRecord[] = [];
  let event: OpenEvent | undefined;
  let [text, written, lastEnd] = ['', 0, 0];

  function refuse(fault: string): never {
    const message = `The XML of the events is broken at line ${parser.line}: ${fault} Export the events again.`;
    throw new Refusal('invalid', 'malformed_xml', message);
  }

  function checkLength(position: number): void {
    if (position - lastEnd <= MAX_LINE_LENGTH) return;
    const message = `The event at line ${event?.line ?? parser.line} is longer than ${MAX_LINE_LENGTH} characters.`;
    throw new Refusal('invalid', 'line_too_long', message);
  }

  parser.on('error', ({ message }) => {
    if (!HARMLESS_FAULT.test(message)) refuse(`${message.slice(0, 100).replace(/\.$/, '')}.`);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('opentag', ({ name }) => {
    if (open.push(name) > MAX_DEPTH) refuse('it is nested too deeply.');
    if (name === 'Event')
      event ??= { line: parser.line, depth: open.length, system: new Map(), data: new Map() };
    text = '';
  });
  parser.on('closetag', ({ name, attributes }) => {
    const [section, value] = [event && open[event.depth], text.trim()];
    if (event?.depth === open.length) {
      checkLength(parser.position);
      records.push(recordOf(event));
      [event, lastEnd] = [undefined, parser.position];
    } else if (section === 'System') {
      if (value) event?.system.set(name, value);
      for (const [key, held] of Object.entries(attributes)) event?.system.set(`${name}.${key}`, held);
    } else if (event && value && name !== section && (section === 'EventData' || section === 'UserData')) {
      // Older programs give their data no names.
      event.data.set(attributes.Name ?? (name === 'Data' ? `Data${event.data.size + 1}` : name), value);
    }
    open.pop();
    text = '';
  });

  for await (const piece of pieces) {
    parser.write(piece);
    checkLength((written += piece.length));
    if (records.length > 0) yield records.splice(0);
  }
  parser.close();
}
