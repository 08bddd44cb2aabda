// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { funState, reset } from 'funlens'
import { bindChecked, bindNumber, bindRadio, bindValue, useFunState } from 'funlens/react'
import { describe, expect, it } from 'vitest'
import { isReact18, settle } from './support.js'

const first = { name: '', agreed: false, size: 's', colour: 'red', tags: ['a'], amount: 1 }
const edited = { name: 'Ada', agreed: true, size: 'l', colour: 'blue', tags: ['b'], amount: 25 }
const options = (...values) => values.map((value) => <option key={value}>{value}</option>)

/** As a component library does, it gives the input a handler of its own. */
function Checkbox({ checked, onChange }) {
  return <input name="agreed" type="checkbox" checked={checked} onChange={(e) => onChange(e)} />
}

function Order({ state, ...props }) {
  const order = useFunState(state)
  return (
    <form {...props}>
      <input name="name" {...bindValue(order.prop('name'))} />
      <Checkbox {...bindChecked(order.prop('agreed'))} />
      <input name="size" type="radio" {...bindRadio(order.prop('size'), 's')} />
      <input name="size" type="radio" {...bindRadio(order.prop('size'), 'l')} />
      <select name="colour" {...bindValue(order.prop('colour'))}>
        {options('red', 'blue')}
      </select>
      <select name="tags" multiple {...bindValue(order.prop('tags'))}>
        {options('a', 'b')}
      </select>
      <input name="amount" type="number" {...bindNumber(order.prop('amount'))} />
      <input name="unbound" type="checkbox" />
      <button>Send</button>
    </form>
  )
}

function shown(form = document.forms[0]) {
  const data = new FormData(form)
  return {
    ...Object.fromEntries(data),
    agreed: data.has('agreed'),
    tags: data.getAll('tags'),
    amount: Number(data.get('amount')),
  }
}

const user = userEvent.setup({ delay: null })
const field = (name) => document.forms[0].elements.namedItem(name)

describe.skipIf(isReact18)('after a form action', () => {
  it('bound fields show what the user entered, and other fields are reset', async () => {
    const state = funState(first)
    render(<Order state={state} action={() => {}} />)
    await user.type(field('name'), 'Ada')
    await user.click(field('agreed'))
    await user.click(field('unbound'))
    await user.click(field('size')[1])
    await user.selectOptions(field('colour'), 'blue')
    await user.deselectOptions(field('tags'), 'a')
    await user.selectOptions(field('tags'), 'b')
    await user.clear(field('amount'))
    await user.keyboard('25{Enter}')
    expect([shown(), state.get()]).toEqual([edited, edited])
    await user.click(field('agreed'))
    expect([field('agreed').checked, state.get().agreed]).toEqual([false, false])
  })

  it('bound fields show what the action wrote', async () => {
    const state = funState(first)
    render(<Order state={state} action={async () => state.set(edited)} />)
    await settle(() => screen.getByText('Send').click())
    expect(shown()).toEqual(edited)
  })
})

describe('when a form is reset', () => {
  it('bound fields keep a write from elsewhere, even if the event is stopped', () => {
    const state = funState(first)
    render(<Order state={state} onReset={(event) => event.stopPropagation()} />)
    act(() => state.set(edited))
    act(() => document.forms[0].reset())
    expect(shown()).toEqual(edited)
  })

  it('bound fields follow an onReset that resets the state', () => {
    const state = funState(first)
    render(<Order state={state} onReset={() => reset(state)} />)
    act(() => state.set(edited))
    act(() => document.forms[0].reset())
    expect(shown()).toEqual(first)
  })

  it('bound fields in a shadow root keep what the user entered', () => {
    const host = document.body.appendChild(document.createElement('div'))
    const container = host.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'))
    render(<Order state={funState(first)} />, { container })
    const form = container.querySelector('form')
    fireEvent.click(form.elements.namedItem('agreed'))
    act(() => form.reset())
    expect(shown(form)).toEqual({ ...first, agreed: true })
    host.remove()
  })
})
