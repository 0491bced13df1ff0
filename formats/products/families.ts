import type { Columns } from './columns.js';
import type { Field } from './headings.js';
import { activeOf } from './words.js';

/** A row's text for a field: undefined without a column, and empty for a blank cell. */
export type Cells = (field: Field) => string | undefined;

export function cellsOf(cells: string[], columns: Columns): Cells {
  return (field) => {
    const at = columns[field];
    return at === undefined ? undefined : (cells[at] ?? '');
  };
}

/** What the variants of one product share. */
export interface Shared {
  name?: string;
  description?: string;
  status?: string;
}

/** Bounds memory. Past it, a variant finds its product only in the rows just above. */
const MAX_REMEMBERED = 100_000;

const handleOf = (cell: Cells): string => cell('handle')?.normalize('NFKC').toLowerCase() ?? '';

/** Shopify gives a product without variants the option "Default Title". */
export function optionsOf(cell: Cells): string[] {
  return [cell('option1'), cell('option2'), cell('option3')].flatMap((option) =>
    option && !/^default\s+title$/i.test(option) ? [option] : [],
  );
}

/** The id for a row without a SKU. A shop's number gets a prefix, since bare it could be another product's id. */
export function madeId(cell: Cells): string {
  const [handle, number] = [handleOf(cell), cell('number') ?? ''];
  if (handle) return [handle, ...optionsOf(cell)].join('-').toLowerCase().replace(/\s+/g, '-');
  return /^\d+$/.test(number) ? `id:${number}` : '';
}

/** Ties variants to their product's row, wherever sorting the file has put it. */
export class Families {
  private readonly byHandle = new Map<string, Shared>();
  private readonly inactiveParents = new Set<string>();
  private latest: { handle: string; shared: Shared } | undefined;

  /** Call for every row, before any is read. */
  note(cell: Cells): void {
    const handle = handleOf(cell);
    if (handle && cell('name') && !this.byHandle.has(handle) && this.byHandle.size < MAX_REMEMBERED) {
      this.byHandle.set(handle, ownOf(cell));
    }
    const mayBeParent = cell('parent') === '' && !cell('price');
    if (
      mayBeParent &&
      this.inactiveParents.size < MAX_REMEMBERED &&
      activeOf(cell('active') ?? '') === false
    ) {
      this.inactiveParents.add(cell('id') ?? '').add(madeId(cell));
    }
  }

  /** A row's name, description and status. Shopify writes them on a product's first row only. */
  sharedBy(cell: Cells): Shared {
    const [handle, own] = [handleOf(cell), ownOf(cell)];
    if (!handle || own.name === undefined) return own;
    if (own.name && this.latest?.handle !== handle) this.latest = { handle, shared: own };
    const first =
      this.byHandle.get(handle) ?? (this.latest?.handle === handle ? this.latest.shared : undefined);
    const pick = (key: keyof Shared): string | undefined => (own[key] ? own[key] : first?.[key]);
    return { name: pick('name'), description: pick('description'), status: pick('status') };
  }

  /** WooCommerce marks the variations of a private product as published. */
  hasInactiveParent(cell: Cells): boolean {
    const parent = cell('parent');
    return parent ? this.inactiveParents.has(parent) : false;
  }
}

function ownOf(cell: Cells): Shared {
  return { name: cell('name'), description: cell('description'), status: cell('active') };
}
