import type { VNode } from 'preact';
import { changeQuery } from '../location.js';
import { textOf } from '../parts/basics.js';
import { firstSort, readSort } from '../parts/sorting.js';
import type { Fields } from './fields.js';

interface ChoiceProps {
  label: string;
  /** The option for choosing none of `options`. */
  none?: string | undefined;
  options: Fields;
  value: string;
  choose: (value: string) => void;
}

/** The address may name a field that is not among the options. */
function Choice({ label, none, options, value, choose }: ChoiceProps): VNode {
  const isOffered = value === '' || Object.values(options).includes(value);
  return (
    <label>
      {label}
      <select value={value} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {none && <option value="">{none}</option>}
        {Object.entries(isOffered ? options : { ...options, [value]: value }).map(([name, each]) => (
          <option key={each} value={each}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

function AddFilter({ where }: { where: string[] }): VNode {
  function add(event: Event & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    changeQuery({ where: [...new Set([...where, textOf(new FormData(event.currentTarget), 'condition')])] });
    event.currentTarget.reset();
  }
  return (
    <form class="add-filter" onSubmit={add}>
      <label>
        Keep rows where
        <input name="condition" placeholder="hits>=500" autocapitalize="off" spellcheck={false} required />
      </label>
      <button>Filter</button>
    </form>
  );
}

interface ArrangeProps {
  where: string[];
  groupBy: string | undefined;
  groupings: Fields;
  sort: string | undefined;
  sortings: Fields;
}

/** Filters, groups and sorts the table. A phone shows no headings, so there this is the only way to sort. */
export function Arrange({ where, groupBy, groupings, sort, sortings }: ArrangeProps): VNode {
  const { field, isDescending } = readSort(sort);
  return (
    <div class="row arrange">
      <AddFilter where={where} />
      <Choice
        label="Group by"
        none="Nothing"
        options={groupings}
        value={groupBy ?? ''}
        // Rows and groups have different fields to sort by.
        choose={(chosen) => changeQuery({ groupBy: chosen, sort: undefined })}
      />
      <Choice
        label="Sort by"
        none={groupBy ? undefined : 'Place in the upload'}
        options={sortings}
        value={field}
        choose={(chosen) => changeQuery({ sort: chosen && firstSort(chosen) })}
      />
      {field && (
        <Choice
          label="Direction"
          options={{ Ascending: field, Descending: `-${field}` }}
          value={isDescending ? `-${field}` : field}
          choose={(chosen) => changeQuery({ sort: chosen })}
        />
      )}
    </div>
  );
}
