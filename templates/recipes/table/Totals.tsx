import { sum } from 'funlens/lists'
import { useStore, useValue } from 'funlens/react'
import { useMemo } from 'react'
import { columns, tableStore, type NumberField } from '__storeFile__'

const numbers = new Intl.NumberFormat('en')

export function Totals({ rowIndex }: { rowIndex: number }) {
  return (
    <tfoot>
      <tr aria-rowindex={rowIndex}>
        <th scope="row">Total</th>
        {columns.map(({ field, type }) => (
          <td key={field} data-type={type}>
            {type === 'number' && <Total field={field} />}
          </td>
        ))}
      </tr>
    </tfoot>
  )
}

function Total({ field }: { field: NumberField }) {
  const { found } = useStore(tableStore).computed
  const total = useMemo(() => sum(found, (row) => row[field]), [found, field])
  return <span>{numbers.format(useValue(total))}</span>
}
