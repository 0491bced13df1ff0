import { quote } from '../../domain/errors.js';
import { parseTarget } from '../../domain/lookup/target.js';
import { count, counted } from '../../domain/words.js';
import { findAddresses } from '../targets/addresses.js';
import { ipv4Number } from '../targets/counts.js';
import { isComment } from '../targets/entries.js';
import { columnsOf, type TargetFileOptions } from '../targets/options.js';
import type { TargetList } from '../targets/target-list.js';
import { CLIENT, columnOf, targetsIn } from './column.js';
import type { LogItem } from './events.js';
import type { Entry } from './layout.js';
import { clientBehind, lastHop } from './proxies.js';
import type { Event, LogReader } from './reader.js';

const NOT_UNDERSTOOD = 'The line holds an address, but its layout does not tell whether that is its subject.';
const NO_VALUE = /^(?:-|""|"-"|\(empty\))?$/;

const holdsAddress = (text: string): boolean => findAddresses(text).sure.length > 0;

type Counts = Map<string, { lines: number }>;

function increase(counts: Counts, key: string): void {
  const known = counts.get(key);
  if (known) known.lines++;
  else counts.set(key, { lines: 1 });
}

const commonestFirst = (counts: Counts): string[] =>
  [...counts].sort(([, a], [, b]) => b.lines - a.lines).map(([key]) => key);

/** Counts a log's events into a list of targets, and says at the end what was read. */
export class LogTally {
  /** The columns that the user named and that no line has had so far. */
  readonly missingColumns: Set<string>;
  readonly #named: string[];
  readonly #layouts: Counts = new Map();
  readonly #columns: Counts = new Map();
  readonly #lines = { read: 0, unclear: 0, forwarded: 0, proxied: 0, resolved: 0, timeless: 0 };

  constructor(
    private readonly list: TargetList,
    private readonly reader: LogReader,
    private readonly options: TargetFileOptions,
  ) {
    this.#named = columnsOf(options);
    this.missingColumns = new Set(this.#named);
  }

  add(item: LogItem, event: Event): void {
    const { reading } = event;
    if (this.#named.length > 0) this.#addColumns(item, event);
    else if (typeof reading === 'object') {
      increase(this.#columns, reading.column ?? CLIENT);
      this.#addSubject(item, event, reading);
    } else if (reading === undefined && holdsAddress(event.record ? event.text : item.text)) {
      this.#lines.unclear++;
      this.list.reject(item.line, item.text, NOT_UNDERSTOOD);
    } else this.list.skip();
  }

  finish(otherColumns: Iterable<string>): void {
    const { list, options } = this;
    const { read, unclear, forwarded, proxied, resolved, timeless } = this.#lines;
    const columns = this.#named.length > 0 ? this.#named : commonestFirst(this.#columns);
    list.readAs.layout = commonestFirst(this.#layouts).join(', ') || null;
    list.readAs.column = columns.join(', ') || null;
    list.readAs.otherColumns = [...otherColumns].filter((name) => !columns.includes(name));
    list.readAs.forwarded = forwarded + resolved > 0;
    if (2 * forwarded > read)
      list.warn(
        `${count(forwarded)} of ${counted(read, 'line')} carry another address in X-Forwarded-For, and the connecting address was counted. If that is your proxy or CDN, name it with ?proxies= (--proxies).`,
      );
    else if (options.isProxy && resolved === 0)
      list.warn(
        proxied > 0
          ? `${counted(proxied, 'line')} came from the proxies without a forwarded address, so the proxies themselves were counted.`
          : 'No line came from one of the proxies, so naming them changed nothing.',
      );
    if (10 * unclear > read + unclear)
      list.warn(
        `${counted(unclear, 'line')} with an address could not be understood and ${unclear === 1 ? 'was' : 'were'} rejected. Name their field with ?column= (--column), or take every address with ?extract=true (--extract).`,
      );
    if (timeless > 0)
      list.warn(
        `The time of ${counted(timeless, 'line')} could not be read.${list.window ? '' : ' The hits are counted all the same.'}`,
      );
  }

  /** Notes a line that gives a target, and returns its time. */
  #note({ layout, time: written }: Event): number | undefined {
    this.#lines.read++;
    if (layout) increase(this.#layouts, layout.name);
    const time = this.list.times.read(written);
    if (time === undefined && written !== undefined) this.#lines.timeless++;
    return time;
  }

  #addSubject({ line, text }: LogItem, event: Event, { subject, forwarded }: Entry): void {
    const { list, options } = this;
    const time = this.#note(event);
    let target: string | undefined = subject;
    if (ipv4Number(subject) === undefined && !list.inputs.has(subject)) {
      const parsed = parseTarget(subject.replace(/%[\w.-]{1,20}/, ''));
      if (!parsed.ok) {
        list.reject(line, text, `The line's subject is no target. ${parsed.reason}`);
        return;
      }
      target = parsed.target;
    }
    if (options.isProxy?.(target)) {
      this.#lines.proxied++;
      const client = clientBehind(target, forwarded ?? '', options.isProxy);
      if (client !== target) this.#lines.resolved++;
      target = client;
    } else if (forwarded !== undefined && (lastHop(forwarded) ?? target) !== target) this.#lines.forwarded++;

    if (target !== undefined) list.addClean(line, target, time, event.hits);
    else
      list.reject(
        line,
        text,
        `The line came from a proxy, and ${quote(forwarded ?? '')} does not name its client.`,
      );
  }

  #addColumns(item: LogItem, event: Event): void {
    const { list, options } = this;
    const { reading, layout } = event;
    const targets: string[] = [];
    let unread: string | undefined;
    for (const name of this.#named) {
      const value = columnOf(this.reader, event, item.text, name);
      if (value !== undefined) this.missingColumns.delete(name);
      else unread ??= `The line has no column ${quote(name)}.`;
      if (value === undefined || NO_VALUE.test(value)) continue;
      if (this.#named.length === 1 && typeof reading === 'object' && value === reading.subject) {
        this.#addSubject(item, event, reading);
        return;
      }
      const found = targetsIn(
        value,
        Boolean(options.extract),
        layout !== undefined && 'slashIsPort' in layout,
      );
      if (found.length === 0)
        unread ??= `Column ${quote(name)} holds ${quote(value)} here, which is no target.`;
      for (const target of found) targets.push(target);
    }
    if (targets.length > 0) {
      const time = this.#note(event);
      for (const target of targets) list.add(item.line, target, time, event.hits);
    }
    if (unread !== undefined && reading !== 'skip' && !isComment(item.text) && holdsAddress(item.text))
      list.reject(item.line, item.text, unread);
    else if (targets.length === 0) list.skip();
  }
}
