import { reset } from 'funlens'
import { bindChecked, bindNumber, bindRadio, bindValue, useFunState } from 'funlens/react'

export function Order() {
  const order = useFunState({ agreed: false, size: 'small', colour: 'red', amount: 1 })
  return (
    <form action={() => Promise.resolve()}>
      <input name="agreed" type="checkbox" {...bindChecked(order.prop('agreed'))} />
      <input name="size" type="radio" {...bindRadio(order.prop('size'), 'small')} />
      <input name="size" type="radio" {...bindRadio(order.prop('size'), 'large')} />
      <select name="colour" {...bindValue(order.prop('colour'))}>
        <option>red</option>
        <option>blue</option>
      </select>
      <input name="amount" type="number" {...bindNumber(order.prop('amount'))} />
      <input name="note" />
      <button>Send</button>
      <button type="reset" onClick={() => reset(order)}>
        Clear
      </button>
    </form>
  )
}
