import { useStore, useValue } from 'funlens/react'
import { columns, tableStore } from '__storeFile__'

export function Header() {
  const { state, computed, actions } = useStore(tableStore)
  const sort = useValue(state.prop('sort'))
  const direction = sort.descending ? 'descending' : 'ascending'
  const found = useValue(computed.foundCount)
  const chosen = useValue(computed.chosenCount)
  return (
    <thead>
      <tr aria-rowindex={1}>
        <td>
          <input
            type="checkbox"
            aria-label="Select all matching rows"
            checked={chosen > 0 && chosen === found}
            ref={(box) => {
              if (box) box.indeterminate = chosen > 0 && chosen < found
            }}
            onChange={({ target }) => actions.selectAll(target.checked)}
          />
        </td>
        {columns.map(({ field, label, type }) => (
          <th
            key={field}
            scope="col"
            data-type={type}
            aria-sort={sort.field === field ? direction : undefined}
          >
            <button type="button" onClick={() => actions.sortBy(field)}>
              {label}
            </button>
          </th>
        ))}
      </tr>
    </thead>
  )
}
