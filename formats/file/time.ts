import { quote, Refusal } from '../../domain/errors.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MAX_TIME_LENGTH = 64;
const DAY = 86_400;
/** No zone has changed its offset at a time that is not a whole quarter of an hour since 1980. */
const ZONE_STEP = 900;
const MAX_OFFSETS_KEPT = 50_000;
/** A clock that is a little ahead, or a zone that was not named, must not move today's lines back by a year. */
const FUTURE_ALLOWED = DAY;
/** 29 February can lie eight years back. */
const MAX_YEARS_BACK = 8;

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?<fraction>[.,:]\d{1,9})?)?(?: ?(?<half>[AP]M))?`;
const ZONE = String.raw`(?: ?(?<zone>(?:UTC|GMT)? ?[+-]\d\d?(?::?\d\d)?|[A-Z]{1,5})(?: [A-Z]{3,5})?)?`;
const WEEKDAY = String.raw`(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?`;
const NAME = String.raw`(?<name>[A-Z]{3})[a-z]{0,6}`;
const FORMS = [
  // 03/Mar/2026:10:00:01 +0100, and Tue, 03 Mar 2026 10:00:01 GMT
  String.raw`${WEEKDAY}(?<day>\d\d?)[/ -]${NAME}[/ -](?<year>\d{4})(?:[: ]${CLOCK}${ZONE})?`,
  // 2026-03-03T10:00:01Z, and 2026/03/03 10:00:01
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?:(?:[T_-]|,? )${CLOCK}${ZONE})?`,
  // Mar  3 10:00:01, Mar 03 2026 10:00:01, and mar/03/2026 10:00:01
  String.raw`${WEEKDAY}${NAME}(?: +|/)(?<day>\d\d?)(?:,?[ /](?<year>\d{4}))?,?(?: @)? ${CLOCK}${ZONE}`,
  // Tue Mar 03 10:00:01.123456 2026
  String.raw`${WEEKDAY}${NAME} +(?<day>\d\d?) ${CLOCK}${ZONE} (?<year>\d{4})`,
  // 03.03.2026 10:00:01
  String.raw`(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})(?:,? ${CLOCK}${ZONE})?`,
  // 3/14/2026 10:00:01 AM, or 14/03/2026 10:00
  String.raw`(?<one>\d\d?)[/-](?<other>\d\d?)[/-](?<year>\d{4})(?:(?:,? |-)${CLOCK}${ZONE})?`,
].map((form) => new RegExp(`^${form}$`, 'i'));
/** Seconds since 1970, or their thousandths, millionths or billionths. */
const EPOCH = /^([1-4]\d{9})(?:\.\d+|(?:\d{3}){1,3})?$/;
const ZERO = '0'.charCodeAt(0);
const EITHER_ORDER = /^(\d\d?)[/-](\d\d?)[/-]\d{4}/;

type Parts = Partial<Record<string, string>>;

export interface TimeOptions {
  /** An IANA name such as `Europe/Berlin`, or an offset such as `+01:00`. The default is UTC. */
  timezone?: string | undefined;
  now?: Date | undefined;
}

/** The seconds by which a written zone is ahead of UTC. Names such as `CST` mean several zones, so they give nothing. */
function writtenOffset(zone: string): number | undefined {
  if (/^(?:Z|UTC?|GMT)$/i.test(zone)) return 0;
  const [, sign, hours, minutes = 0] = /^(?:UTC|GMT)? ?([+-])([01]?\d)(?::?([0-5]\d))?$/i.exec(zone) ?? [];
  return sign ? Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes)) : undefined;
}

/** Gives a zone's offset at each instant, or refuses its name. */
function zoneOffsets(timezone: string): (instant: number) => number {
  const fixed = writtenOffset(timezone);
  if (fixed !== undefined) return () => fixed;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: timezone, timeZoneName: 'longOffset' });
  } catch {
    const message = `${quote(timezone)} is not a time zone. Give a name such as Europe/Berlin, or an offset such as +01:00.`;
    throw new Refusal('invalid', 'unknown_timezone', message);
  }
  const offsets = new Map<number, number>();
  return (instant) => {
    const step = Math.floor(instant / ZONE_STEP);
    let offset = offsets.get(step);
    if (offset === undefined) {
      if (offsets.size >= MAX_OFFSETS_KEPT) offsets.clear();
      offset = writtenOffset(/GMT(?:.\d\d:\d\d)?/.exec(format.format(1000 * instant))?.[0] ?? '') ?? 0;
      offsets.set(step, offset);
    }
    return offset;
  };
}

/** The time that a wall clock shows, counted as if it were UTC. A date that does not exist gives nothing. */
function wallTime(year: number, month: number, day: number, parts: Parts): number | undefined {
  const [shown, minute, second] = [
    Number(parts.hour ?? 0),
    Number(parts.minute ?? 0),
    Number(parts.second ?? 0),
  ];
  const hour = parts.half ? (shown % 12) + (/p/i.test(parts.half) ? 12 : 0) : shown;
  const date = Date.UTC(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && date < Date.UTC(year, month, 1);
  if (!exists || year < 1971 || shown > 23 || minute > 59 || second > 60) return undefined;
  return date / 1000 + 3600 * hour + 60 * minute + second;
}

/** Reads the times of one file as whole seconds since 1970, and remembers what it had to assume. */
export class TimeReader {
  /** The zone in which times without one were read, once there was such a time. */
  assumedZone: string | null = null;
  assumedYear = false;
  /** Whether a date such as 03/04/2026 was left unread, because nothing told its day from its month. */
  metAmbiguousDate = false;
  readonly #timezone: string;
  readonly #offsetAt: (instant: number) => number;
  readonly #now: Date;
  #dayFirst: boolean | undefined;
  /** The latest time that was parsed: its characters, where its seconds and their fraction are, and its minute. */
  #minute: { codes: Uint8Array; secondAt: number; end: number; time: number } | undefined;

  constructor({ timezone = 'UTC', now = new Date() }: TimeOptions = {}) {
    this.#timezone = timezone;
    this.#offsetAt = zoneOffsets(timezone);
    this.#now = now;
  }

  /** Learns from a file's dates, such as 14/03/2026, whether they start with the day or the month. */
  settleOrder(texts: Iterable<string>): void {
    for (const text of texts) {
      const [, one, other] = EITHER_ORDER.exec(text) ?? [];
      if (Number(one) > 12 !== Number(other) > 12) this.#dayFirst ??= Number(one) > 12;
    }
  }

  /** Gives nothing for text that is not a time. */
  read(text: string | undefined): number | undefined {
    if (text === undefined || text.length > MAX_TIME_LENGTH) return undefined;
    // The lines of a busy log share their minute.
    return this.#inSameMinute(text) ?? this.#parse(text);
  }

  #inSameMinute(text: string): number | undefined {
    const minute = this.#minute;
    if (text.length !== minute?.codes.length) return undefined;
    const { codes, secondAt, end } = minute;
    for (let at = 0; at < codes.length; at++) {
      const code = text.charCodeAt(at);
      if (
        code !== codes[at] &&
        (at < secondAt || at >= end || at === secondAt + 2 || code < ZERO || code > ZERO + 9)
      )
        return undefined;
    }
    const second = 10 * (text.charCodeAt(secondAt) - ZERO) + text.charCodeAt(secondAt + 1) - ZERO;
    return second < 60 ? minute.time + second : undefined;
  }

  #keepMinute(text: string, { hour, minute, second, fraction = '' }: Parts, time: number): void {
    const clock = `${hour}:${minute}:${second}${fraction}`;
    const at = text.indexOf(clock);
    // In 2020:20:20:20, the text does not show where the clock starts.
    if (second === undefined || at !== text.lastIndexOf(clock)) return;
    const end = at + clock.length;
    const secondAt = end - fraction.length - second.length;
    this.#minute = { codes: Buffer.from(text, 'latin1'), secondAt, end, time: time - Number(second) };
  }

  #parse(text: string): number | undefined {
    for (const form of FORMS) {
      const parts = form.exec(text)?.groups;
      if (!parts) continue;
      const time = this.#timeOf(parts, text);
      if (time !== undefined) this.#keepMinute(text, parts, time);
      return time;
    }
    const seconds = EPOCH.exec(text)?.[1];
    return seconds === undefined ? undefined : Number(seconds);
  }

  #monthAndDay({ name, month, day, one, other }: Parts, text: string): [month: number, day: number] {
    if (one === undefined)
      return [name ? MONTHS.indexOf(name.toLowerCase()) + 1 : Number(month), Number(day)];
    this.settleOrder([text]);
    if (this.#dayFirst !== undefined || Number(one) === Number(other))
      return this.#dayFirst ? [Number(other), Number(one)] : [Number(one), Number(other)];
    this.metAmbiguousDate = true;
    return [0, 0];
  }

  #timeOf(parts: Parts, text: string): number | undefined {
    const [month, day] = this.#monthAndDay(parts, text);
    const inYear = (year: number): number | undefined => {
      const wall = wallTime(year, month, day, parts);
      return wall === undefined ? undefined : this.#instantOf(wall, parts.zone);
    };
    if (parts.year !== undefined) return inYear(Number(parts.year));
    const thisYear = this.#now.getUTCFullYear();
    for (let year = thisYear + 1; year >= thisYear - MAX_YEARS_BACK; year--) {
      const time = inYear(year);
      if (time === undefined || time > this.#now.getTime() / 1000 + FUTURE_ALLOWED) continue;
      this.assumedYear = true;
      return time;
    }
    return undefined;
  }

  /** Of an hour that the clocks show twice, this takes the first. An hour that they skip moves forward. */
  #instantOf(wall: number, zone: string | undefined): number {
    const written = zone === undefined ? undefined : writtenOffset(zone);
    if (written !== undefined) return wall - written;
    this.assumedZone = this.#timezone;
    const [before, after] = [this.#offsetAt(wall - DAY), this.#offsetAt(wall + DAY)];
    const fits = (offset: number): boolean => this.#offsetAt(wall - offset) === offset;
    return wall - (before === after || fits(before) || !fits(after) ? before : after);
  }
}
