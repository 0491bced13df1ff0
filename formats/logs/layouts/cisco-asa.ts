import type { LineLayout, Reading } from '../layout.js';
import { ADDRESS, firstSubject, pattern, soleSubject } from '../patterns.js';

/** The device may write its own time and name, also behind the header of a relay. */
const TIME = String.raw`[A-Z][a-z]{2} +\d\d?(?: \d{4})? [\d:]{8}(?:\.\d+)?(?: UTC)?|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]{5})`;
const PREFIX = pattern`^(?:(${TIME}):? )?(?:[\w.-]+ ?)?(?:: ?)?%(?:ASA|FTD|PIX|FWSM)-(?:[a-z]+-)?\d-(\d{6}):? `;
/** What follows a slash is a port. */
const HOST = String.raw`${ADDRESS}(?=[/ (),]|$)`;
const INTERFACE = String.raw`[^\s:]+:`;
/** Some messages name no interface, and the first group of an IPv6 address must not be taken for one. */
const ANY_INTERFACE = String.raw`(?:(?![\da-f]{1,4}:[\da-f]{0,4}:)${INTERFACE})?`;
const upTo = (word: string): string => `(?:(?! ${word} ).){0,200} ${word} `;

function anchored(...forms: RegExp[]): (text: string) => Reading {
  return (text) => firstSubject(text, forms);
}

/** How each message is read, by its number. */
const MESSAGES: [numbers: RegExp, read: (text: string) => Reading][] = [
  [
    // A connection names its outer side first, whichever side opened it.
    /^3020(?:13|15|20)/,
    anchored(
      pattern`^Built inbound \w+ connection \d+ for ${INTERFACE}${HOST}`,
      pattern`^Built outbound ${upTo('to')}${INTERFACE}${HOST}`,
      pattern`^Built inbound ${upTo('faddr')}${ANY_INTERFACE}${HOST}`,
      pattern`^Built outbound ${upTo('laddr')}${ANY_INTERFACE}${HOST}`,
    ),
  ],
  // The end of a connection does not say who opened it. Translations, stubs and leases repeat a connection or have none.
  [
    /^(?:3020(?:1[0468]|2[1-7]|36)|302304|3050(?:09|1[0-2])|60900[12]|60230[34]|80500[12]|733100|737)/,
    () => 'skip',
  ],
  [
    /^(?:1060(?:1[014]|23|27)|30500[56]|305013|313005|418001)/,
    anchored(pattern`^${upTo('src')}${INTERFACE} ?${HOST}`),
  ],
  [
    /^(?:1060(?:0[167]|1[2-7]|2[0-2])|108004|11000[23]|202010|303002|31300[148]|315011|338[0-2]|4000|410001|41900[12]|420002|42100[127]|43400[24]|50000[34]|507003|60500[45]|71000[1-6])/,
    anchored(pattern`^${upTo('from')}(?:laddr |\()?${ANY_INTERFACE}${HOST}`),
  ],
  [/^10610[023]/, anchored(pattern`^access-list \S+ \S+ \S+ (?:for user \S+ )?[^\s/]+/${HOST}`)],
  [/^304001/, anchored(pattern`^${HOST}`)],
  [/^304002/, soleSubject(pattern` SRC ${ADDRESS} DEST `)],
  [/^725/, anchored(pattern`^${upTo('client')}${INTERFACE}${HOST}`)],
  // These name a user before the address, and may quote the client after it.
  [
    /^(?:1130(?:05|1[5-79]|3\d)|61110[12]|71[356]|72[12]|734)/,
    soleSubject(pattern`(?:^| )(?:IP(?: =| address:)?|Addr) <?${ADDRESS}(?=[>,: ]|\.?$)`),
  ],
  [/^75[01]/, anchored(pattern`^Local: ?\S+ Remote: ?${ADDRESS}:\d+ `)],
  [/^43000/, soleSubject(pattern`(?:^|, )SrcIP: ${ADDRESS},`)],
];

export const ciscoAsa: LineLayout = {
  name: 'cisco-asa',
  read(line) {
    const [prefix = '', time, number] = PREFIX.exec(line) ?? [];
    if (!number) return undefined;
    const reading = MESSAGES.find(([numbers]) => numbers.test(number))?.[1](line.slice(prefix.length));
    return typeof reading === 'object' ? { ...reading, time } : reading;
  },
};
