import type { VNode } from 'preact';
import { parseExact } from '../../domain/json.js';
import { textOf } from '../parts/basics.js';

type Name = 'input' | 'result';

export function JsonField({ name, label, example }: { name: Name; label: string; example: string }): VNode {
  return (
    <label>
      {label}
      <textarea name={name} rows={4} spellcheck={false} autocapitalize="off" placeholder={example} />
    </label>
  );
}

/** Numbers stay as written, and an empty field is null. */
export function jsonOf(fields: FormData, name: Name): unknown {
  try {
    return parseExact(textOf(fields, name) || 'null');
  } catch (error) {
    throw error instanceof SyntaxError ? new Error(`The ${name} is not JSON. ${error.message}`) : error;
  }
}
