import { byId } from 'funlens'
import { bindChecked, bindNumber, bindValue, useFunState, useStore } from 'funlens/react'
import { memo } from 'react'
import { columns, tableStore, type Row } from '__storeFile__'

type BodyRowProps = { id: Row['id']; index: number; top: number; isTabStop: boolean }

export const BodyRow = memo(function BodyRow({ id, index, top, isTabStop }: BodyRowProps) {
  const { state, actions } = useStore(tableStore)
  const row = useFunState(state.prop('rows').focus(byId(id)))
  const selected = useFunState(state.prop('selected').prop(id))
  const tabIndex = isTabStop ? 0 : -1

  function hold() {
    if (state.at('held.id').get() !== id) actions.hold(id)
  }

  return (
    <tr
      aria-rowindex={index + 2}
      style={{ top }}
      // A checkbox under the mouse waits for its click: the rows may shift when the last is let go.
      onFocus={({ target }) => target.matches(':focus-visible') && hold()}
      onClick={hold}
    >
      <td>
        <input
          type="checkbox"
          name="selected"
          aria-label={`Select row ${index + 1}`}
          tabIndex={tabIndex}
          {...bindChecked(selected)}
        />
      </td>
      {columns.map(({ field, label, type }) => (
        <td key={field} data-type={type}>
          <input
            name={field}
            aria-label={`${label}, row ${index + 1}`}
            autoComplete="off"
            tabIndex={tabIndex}
            {...(type === 'number'
              ? bindNumber(row.prop(field), { empty: null })
              : bindValue(row.prop(field)))}
          />
        </td>
      ))}
    </tr>
  )
})
