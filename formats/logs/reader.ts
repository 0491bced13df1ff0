import type { FieldReader, Header, Layout, LineLayout, Reading, RecordLayout } from './layout.js';
import { LAYOUTS } from './layouts/index.js';
import { fieldReader } from './record.js';
import { betterTime, unwrap, unwrapRecord, type Message } from './wrappers.js';

const MAX_PROGRAMS_KEPT = 1000;
/** Each costs an exception, so a file of them would take twenty times as long as a good one. */
const MAX_INVALID_JSON = 10_000;
/** The older syslog daemons write this in place of a line's repeats. */
const LAST_REPEATED = /^(?:--- )?last message repeated (\d{1,9}) times?(?: ---)?$/;

const RECORD_LAYOUTS = LAYOUTS.filter((layout): layout is RecordLayout => 'readRecord' in layout);
const TABLE_LAYOUTS = RECORD_LAYOUTS.filter(({ jsonOnly }) => !jsonOnly);

/** One line or record of a log, as far as it was understood. */
export interface Event {
  reading: Reading;
  layout: Layout | undefined;
  /** The text that the layout read, without wrappers. */
  text: string;
  /** The record that the line is, or that wraps it. */
  record: unknown;
  wrapped: boolean;
  time: string | undefined;
  hits: number;
}

interface OpenLayout {
  layout: LineLayout;
  header: Header;
}

interface Offer {
  layouts: OpenLayout[];
  /** Whether a layout names the program as its own. */
  claimed: boolean;
}

/** Reads the lines of one log in order. Each line finds its own layout, since one file may mix programs. */
export class LogReader {
  readonly #open: OpenLayout[] = LAYOUTS.flatMap((layout) =>
    'read' in layout ? [{ layout, header: {} }] : [],
  );
  readonly #everyLayout: Offer = { layouts: this.#open, claimed: false };
  readonly #offers = new Map<string, Offer>();
  #previous: Event | undefined;
  /** The layout whose `readUsual` gets the next line first. */
  #usual: LineLayout | undefined;
  #isCut = false;
  #invalidJson = 0;

  /** Goes back to the file's start. What the lines have shown about the layout is kept. */
  rewind(): void {
    for (const { header } of this.#open) delete header.fields;
    [this.#previous, this.#usual, this.#isCut] = [undefined, undefined, false];
  }

  readLine(line: string): Event {
    const layout = this.#usual;
    const reading = line.includes('\x1b') ? undefined : layout?.readUsual?.(line);
    if (reading) {
      const { time, hits = 1 } = reading;
      return (this.#previous = {
        reading,
        layout,
        text: line,
        record: undefined,
        wrapped: false,
        time,
        hits,
      });
    }
    const event = this.#readMessage(unwrap(line), undefined);
    // Under a header, a line may mean anything.
    const mayBeUsual = event.layout && 'readUsual' in event.layout && !this.#isCut;
    this.#usual =
      mayBeUsual && !this.#open.some(({ header }) => header.fields)
        ? (event.layout as LineLayout)
        : undefined;
    return event;
  }

  readRecord(record: unknown, text: string, isRow = false): Event {
    const field = fieldReader(record);
    const message = isRow ? undefined : unwrapRecord(field);
    if (message) return this.#readMessage(message, record);
    return {
      ...readFields(field, isRow ? TABLE_LAYOUTS : RECORD_LAYOUTS),
      text,
      record,
      wrapped: false,
      hits: 1,
    };
  }

  /** A line's fields by name, if its layout or a header above it names them. */
  fieldsOf({ layout, text }: Event): { fields: Map<string, string>; byHeader: boolean } | undefined {
    const open = this.#open.find((each) => (layout ? each.layout === layout : each.header.fields));
    const fields = open?.layout.fields?.(text, open.header);
    return fields && { fields, byHeader: open?.header.fields !== undefined };
  }

  parseJson(text: string): unknown {
    if (this.#invalidJson > MAX_INVALID_JSON) return undefined;
    try {
      const value: unknown = JSON.parse(text);
      this.#invalidJson = Math.max(0, this.#invalidJson - 1);
      return value;
    } catch {
      this.#invalidJson++;
      return undefined;
    }
  }

  #offerFor(program: string | undefined): Offer {
    if (program === undefined) return this.#everyLayout;
    let offer = this.#offers.get(program);
    if (!offer) {
      const claims = ({ layout }: OpenLayout): boolean => layout.programs?.test(program) === true;
      const claimed = this.#open.some(claims);
      const layouts = this.#open.filter(
        (each) => each.layout.anyProgram ?? (claimed ? claims(each) : !each.layout.programs),
      );
      if (this.#offers.size >= MAX_PROGRAMS_KEPT) this.#offers.clear();
      this.#offers.set(program, (offer = { layouts, claimed }));
    }
    return offer;
  }

  #readMessage(message: Message, record: unknown): Event {
    const { texts, wrapped, time, hits, isCut } = message;
    const event: Event = {
      reading: undefined,
      layout: undefined,
      text: texts[0] ?? '',
      record,
      wrapped,
      time,
      hits,
    };
    const [previous, isRest] = [this.#previous, this.#isCut];
    // The rest of a long line starts wherever a stranger wants it to.
    if (isRest) event.reading = 'skip';
    else this.#understand(event, message);
    // A record's own message has told whether it is cut.
    if (record !== undefined || event.record === undefined) this.#isCut = isCut;

    const repeats = wrapped && !event.reading ? LAST_REPEATED.exec(texts.at(-1) ?? '') : null;
    if (repeats && previous) return { ...previous, time, hits: Number(repeats[1]) };
    return (this.#previous = event);
  }

  #understand(event: Event, { texts, program, time }: Message): void {
    const offer = this.#offerFor(program);
    let { layouts } = offer;
    for (const text of texts) {
      if (text.startsWith('{') && text.endsWith('}')) {
        const record = this.parseJson(text);
        if (record === undefined) return;
        const inner =
          event.record === undefined
            ? this.readRecord(record, text)
            : { ...readFields(fieldReader(record), RECORD_LAYOUTS), text, record, wrapped: true };
        Object.assign(event, inner, {
          time: betterTime(inner.time, time),
          wrapped: event.wrapped || inner.wrapped,
        });
        return;
      }
      for (const { layout, header } of layouts) {
        const reading = layout.read(text, header);
        if (reading === undefined) continue;
        event.reading = reading;
        event.layout = layout;
        event.text = text;
        if (reading === 'skip') return;
        event.time = betterTime(reading.time, time);
        event.hits *= reading.hits ?? 1;
        return;
      }
      if (offer.claimed) return;
      // What looked like a program's name may be the line's own first word.
      layouts = this.#open;
    }
  }
}

function readFields(field: FieldReader, layouts: RecordLayout[]): Pick<Event, 'reading' | 'layout' | 'time'> {
  for (const layout of layouts) {
    const reading = layout.readRecord(field);
    if (reading) return { reading, layout, time: reading === 'skip' ? undefined : reading.time };
  }
  return { reading: undefined, layout: undefined, time: undefined };
}
