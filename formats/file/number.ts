export type DecimalMark = 'point' | 'comma';

const MAX_NUMBER_LENGTH = 50;

/** Groups of three, or India's groups of two before the last three. */
const grouped = (mark: string): string =>
  String.raw`[1-9]\d{0,2}(?:[${mark}\s'’]\d{3})+|[1-9]\d?(?:[${mark}]\d{2})+[${mark}]\d{3}`;

const FORMS: Record<DecimalMark, RegExp> = {
  point: new RegExp(String.raw`^([-+−]?)(\d*|${grouped(',')})(?:\.(\d*))?$`),
  comma: new RegExp(String.raw`^([-+−]?)(\d*|${grouped('.')})(?:,(\d*|[-–]))?$`),
};

/** The number in plain form, such as `-1234.5`, if `text` is one where `mark` is the decimal mark. */
function numberWith(mark: DecimalMark, text: string): string | undefined {
  const match = text.length <= MAX_NUMBER_LENGTH && /\d/.test(text) ? FORMS[mark].exec(text) : null;
  if (!match) return undefined;
  const [, sign = '', whole = '', fraction = ''] = match;
  const minus = sign === '' || sign === '+' ? '' : '-';
  return `${minus}${whole.replace(/\D/g, '') || '0'}${/\d/.test(fraction) ? `.${fraction}` : ''}`;
}

/** The decimal mark that `text` proves: `12,50` does, while `12` and `1,234` do not. */
export function markShownBy(text: string): DecimalMark | undefined {
  const [point, comma] = [numberWith('point', text), numberWith('comma', text)];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? 'comma' : 'point';
}

/** Every number that `text` can mean: none, one, or two if it is ambiguous and `mark` does not settle it. */
export function meaningsOf(text: string, mark: DecimalMark | undefined): string[] {
  const [point, comma] = [numberWith('point', text), numberWith('comma', text)];
  if (point === undefined) return comma === undefined ? [] : [comma];
  if (comma === undefined || comma === point || mark === 'point') return [point];
  return mark === 'comma' ? [comma] : [point, comma];
}
