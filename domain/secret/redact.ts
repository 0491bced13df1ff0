import { ESCAPINGS, percent, positionsIn, unescaped } from './escapes.js';
import { MIN_SECRET_LENGTH } from './secret.js';

const MASK = '[secret]';
/** For example, a URL inside a JSON string inside an HTML page. */
const MAX_ESCAPE_DEPTH = 3;
const JSON_STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const AUTH_SCHEME = /^(?:bearer|basic|token) +/i;
const CREDENTIAL_NAME =
  /(?:token|secret|passw(?:or)?d|signature|credentials?|authorization|cookie|(?:api|app|access|auth|secret|private|subscription)key)$|^(?:key|auth|sig|pass|pwd|jwt)$/i;
/** Azure Functions take their key as `code`, but a short code is more likely a coupon's or a country's. */
const MIN_CODE_LENGTH = 20;

/** Mask a text before cutting it short, since part of a value is not recognized. */
export interface Redactor {
  text(text: string): string;
  /** Keeps JSON valid, and all that holds no secret as written. A number that holds one becomes a string. */
  json(json: string): string;
}

type Span = [start: number, end: number];

/** Within a longer text, such as `user:password`, a value may start at any of the three bytes of a group. */
function base64Forms(bytes: Buffer): string[] {
  const inner = [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes])
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3)),
  );
  return [bytes.toString('base64'), bytes.toString('base64url'), ...inner].flatMap((form) => [
    form,
    form.replaceAll('+', '-').replaceAll('/', '_'),
  ]);
}

/** A value, and the credentials inside it that a service takes out: a token, or the password of Basic credentials. */
function partsOf(value: string): string[] {
  const token = value.replace(AUTH_SCHEME, '');
  const decoded = /^[a-z\d+/]+=*$/i.test(token) ? Buffer.from(token, 'base64').toString() : '';
  const [pair = '', user = '', password] = /^([^:\p{C}\ufffd]*):([^\p{C}\ufffd]*)$/u.exec(decoded) ?? [];
  // Some APIs take their key as the user's name, with no password.
  return [value, token, ...(password ? [pair, password] : [user])];
}

/** What a service may make of a value, other than by escaping it. */
function formsOf(value: string): string[] {
  const bytes = Buffer.from(value);
  return [
    ...[value, bytes.toString('hex')].flatMap((form) => [form, form.toLowerCase(), form.toUpperCase()]),
    value.replaceAll(' ', '+'),
    value.replaceAll('+', ' '),
    // Read as a number, it loses its leading zeros and may be rounded.
    ...(/^\d+$/.test(value) ? [value.replace(/^0+/, ''), String(Number(value))] : []),
    ...base64Forms(bytes),
  ];
}

function spansOf(text: string, forms: string[], depth: number): Span[] {
  const spans: Span[] = [];
  for (const form of forms)
    for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + form.length))
      spans.push([at, at + form.length]);
  for (const escaping of depth > 0 ? ESCAPINGS : []) {
    const plain = unescaped(text, escaping);
    const inner = plain === text ? [] : spansOf(plain, forms, depth - 1);
    const positions = inner.length > 0 ? positionsIn(text, escaping) : [];
    for (const [start, end] of inner) spans.push([positions[start] ?? 0, positions[end] ?? text.length]);
  }
  return spans;
}

function masked(text: string, spans: Span[]): string {
  let result = '';
  let done = 0;
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    if (start >= done) result += text.slice(done, start) + MASK;
    done = Math.max(done, end);
  }
  return result + text.slice(done);
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Masks the usual echoes of these values. One under `MIN_SECRET_LENGTH` is left, as it cannot be told from data. */
export function createRedactor(values: string[]): Redactor {
  const isLongEnough = ({ length }: string): boolean => length >= MIN_SECRET_LENGTH;
  const secrets = values.flatMap(partsOf).filter(isLongEnough);
  const forms = [...new Set(secrets.flatMap(formsOf))].filter(isLongEnough);
  if (forms.length === 0) return { text: (text) => text, json: (json) => json };

  const text = (given: string): string =>
    isLongEnough(given) ? masked(given, spansOf(given, forms, MAX_ESCAPE_DEPTH)) : given;

  function token(written: string): string {
    const plain = written.startsWith('"') ? (JSON.parse(written) as string) : written;
    const safe = text(plain);
    return safe === plain ? written : JSON.stringify(safe);
  }

  function json(given: string): string {
    if (!isJson(given)) return text(given);
    const safe = given.replace(JSON_STRING_OR_NUMBER, token);
    // A value that is itself JSON can be echoed as structure, and then lies in no single string.
    const spansTokens = secrets.some((secret) => /[",]/.test(secret) && safe.includes(secret));
    return spansTokens ? JSON.stringify(text(safe)) : safe;
  }

  return { text, json };
}

/** Whether a parameter or a header is named like a credential. `sortKey` is not, as masking it would spoil results. */
export const isCredentialName = (name: string): boolean => CREDENTIAL_NAME.test(name.replace(/[_-]/g, ''));

/** The credentials in a URL: its password, and the parameters that are named like one, such as `?token=`. */
export function secretsInUrl(url: string): string[] {
  if (!URL.canParse(url)) return [];
  const { password, searchParams } = new URL(url);
  const parameters = [...searchParams]
    .filter(([name, value]) => isCredentialName(name) || (name === 'code' && value.length >= MIN_CODE_LENGTH))
    .filter(([, value]) => value !== '')
    // A short value can be recognized only after its name.
    .map(([name, value]) => (value.length < MIN_SECRET_LENGTH ? `${name}=${value}` : value));
  return password ? [unescaped(password, percent), ...parameters] : parameters;
}
