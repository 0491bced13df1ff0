import { Refusal } from '../../domain/errors.js';

/** A tar archive names itself last, at byte 257. */
const SNIFFED_BYTES = 265;
/** Parts that every workbook or other office document has. */
const DOCUMENT_PARTS = ['_rels/', 'xl/workbook.xml', 'mimetypeapplication/vnd.oasis'];

interface Signature {
  /** What the file starts with, one character a byte, or a test of that start. */
  starts: string[] | ((start: string, bytes: Uint8Array) => boolean);
  what: string;
  /** Prints the content of FILE as text. */
  command?: string;
  note?: string;
}

export function isZippedDocument(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return (
    buffer.toString('latin1', 0, 4) === 'PK\x03\x04' && DOCUMENT_PARTS.some((part) => buffer.includes(part))
  );
}

const SIGNATURES: Signature[] = [
  {
    starts: (start) => ['ustar\0', 'ustar  \0'].some((magic) => start.startsWith(magic, 257)),
    what: 'a tar archive',
    command: 'tar -xOf FILE',
    note: 'To take only one of its files, put that name after FILE.',
  },
  { starts: (_, bytes) => isZippedDocument(bytes), what: 'an .xlsx or .ods workbook, or another document' },
  {
    starts: ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'],
    what: 'a ZIP archive, and no .xlsx workbook',
    command: 'unzip -p FILE',
    note: 'To take only one of its files, put that name after FILE.',
  },
  { starts: ['\x1f\x8b'], what: 'compressed with gzip', command: 'gzip -dc < FILE' },
  {
    starts: (start) => /^BZh[1-9]/.test(start) && ['1AY&SY', '\x17rE8P\x90'].includes(start.slice(4, 10)),
    what: 'compressed with bzip2',
    command: 'bzip2 -dc FILE',
  },
  { starts: ['\xfd7zXZ'], what: 'compressed with xz', command: 'xz -dc FILE' },
  { starts: [']\0\0\x80\0', ']\0\0\0\x04'], what: 'compressed with lzma', command: 'xz -dc FILE' },
  // The second start is the skippable frame with which pzstd begins.
  { starts: ['(\xb5/\xfd', 'P*M\x18'], what: 'compressed with zstd (Zstandard)', command: 'zstd -dc FILE' },
  { starts: ['\x04"M\x18', '\x02!L\x18'], what: 'compressed with lz4', command: 'lz4 -dc FILE' },
  { starts: ['LZIP\x01'], what: 'compressed with lzip', command: 'lzip -dc FILE' },
  { starts: ['\x1f\x9d'], what: 'compressed with compress (.Z)', command: 'gzip -dc < FILE' },
  { starts: ['7z\xbc\xaf'], what: 'a 7-Zip archive', command: '7z x -so FILE' },
  { starts: ['Rar!\x1a\x07'], what: 'a RAR archive', command: 'unrar p -inul FILE' },
  {
    starts: ['ElfFile\0'],
    what: 'a binary Windows event log (.evtx)',
    command: 'wevtutil qe FILE /lf:true /f:xml',
    note: 'Outside Windows, "evtxexport -f xml FILE" prints the events.',
  },
  {
    starts: ['\xd4\xc3\xb2\xa1', '\xa1\xb2\xc3\xd4', 'M<\xb2\xa1', '\xa1\xb2<M'],
    what: 'a packet capture (pcap)',
    command: 'tcpdump -nr FILE',
  },
  {
    starts: (start) => start.startsWith('\n\r\r\n') && ['M<+\x1a', '\x1a+<M'].includes(start.slice(8, 12)),
    what: 'a packet capture (pcapng)',
    command: 'tcpdump -nr FILE',
  },
  { starts: ['LPKSHHRH'], what: 'a binary systemd journal', command: 'journalctl --file FILE -o short-iso' },
  { starts: ['\xd0\xcf\x11\xe0'], what: 'an .xls workbook' },
  { starts: ['%PDF-'], what: 'a PDF document' },
  { starts: ['{\\rtf'], what: 'an RTF document' },
  { starts: ['\xff\xfe\0\0', '\0\0\xfe\xff'], what: 'in UTF-32' },
];

export function notText(what: string, mend = 'Save it as CSV or text in UTF-8.'): Refusal {
  return new Refusal('invalid', 'not_text', `The file is ${what}. ${mend}`);
}

interface Advice {
  /** What follows the command that prints the text. */
  into?: string;
  /** The bytes came out of a gzip file. */
  gzipped?: boolean;
}

/** Refuses a file that starts like a known binary format, and names the command that makes text of it. */
export function refuseBinary(bytes: Uint8Array, { into = '> unpacked.txt', gzipped }: Advice = {}): void {
  const start = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES));
  const found = SIGNATURES.find(({ starts }) =>
    Array.isArray(starts) ? starts.some((magic) => start.startsWith(magic)) : starts(start, bytes),
  );
  if (!found) return;
  const { what, command, note } = found;
  if (command === undefined) throw notText(what);
  // Only tar takes off the gzip by itself.
  const run = gzipped && !command.startsWith('tar ') ? 'Unpack it with gunzip, and then run' : 'Run';
  const mend = `${note ? `${note} ` : ''}${run} this, with its name for FILE: ${command} ${into}`;
  throw notText(gzipped ? `gzipped, and its content is ${what}` : what, mend);
}
