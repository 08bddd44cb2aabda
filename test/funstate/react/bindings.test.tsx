// @vitest-environment jsdom
import { act, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { funState, intercept } from 'funlens'
import { bindChecked, bindNumber, bindRadio, bindValue, useFunState } from 'funlens/react'
import { describe, expect, it } from 'vitest'
import './support.js'

function Bound({ state, fields }) {
  return <form>{fields(useFunState(state))}</form>
}

/** Renders `fields` on a store with this state. */
function mount(initial, fields) {
  const state = funState(initial)
  render(<Bound state={state} fields={fields} />)
  return { state, field: document.querySelector('form > *') }
}

const user = userEvent.setup({ delay: null })

describe('bindValue', () => {
  it.each(['input', 'textarea'])(
    'keeps the caret when typing in the middle of a %s',
    async (Tag) => {
      const { state, field } = mount('ad', (text) => <Tag {...bindValue(text)} />)
      await user.type(field, 'bc', { initialSelectionStart: 1, initialSelectionEnd: 1 })
      expect([state.get(), field.value, field.selectionStart]).toEqual(['abcd', 'abcd', 3])
    },
  )

  it('shows a write from elsewhere, and null as an empty field', () => {
    const { state, field } = mount(null, (text) => <input {...bindValue(text)} />)
    expect(field.value).toBe('')
    act(() => state.set('written'))
    expect(field.value).toBe('written')
  })

  const options = ['s', 'm', 'l'].map((size) => <option key={size}>{size}</option>)

  it('binds a select', async () => {
    const { state, field } = mount('m', (size) => <select {...bindValue(size)}>{options}</select>)
    expect(field.value).toBe('m')
    await user.selectOptions(field, 'l')
    expect(state.get()).toBe('l')
  })

  it('binds a multiple select to a list', async () => {
    const { state, field } = mount(['l'], (sizes) => (
      <select multiple {...bindValue(sizes)}>
        {options}
      </select>
    ))
    await user.selectOptions(field, 's')
    expect(state.get()).toEqual(['s', 'l'])
  })
})

describe('bindChecked', () => {
  it('binds a checkbox both ways, from a property that is not set', async () => {
    const { state, field } = mount({}, (todo) => (
      <input type="checkbox" {...bindChecked(todo.prop('done'))} />
    ))
    await user.click(field)
    expect([state.get(), field.checked]).toEqual([{ done: true }, true])
    act(() => state.set({ done: false }))
    expect(field.checked).toBe(false)
  })
})

describe('bindRadio', () => {
  it('writes the option as it was given, and submits it as text', async () => {
    const { state } = mount(1, (rating) =>
      [1, 2, null].map((n) => <input key={n} type="radio" name="r" {...bindRadio(rating, n)} />),
    )
    const radios = screen.getAllByRole('radio')
    await user.click(radios[1])
    expect([state.get(), new FormData(document.forms[0]).get('r')]).toEqual([2, '2'])
    act(() => state.set(null))
    expect(radios.map(({ checked }) => checked)).toEqual([false, false, true])
  })
})

describe('bindNumber', () => {
  const numberField = (options) => (amount) => <input {...bindNumber(amount, options)} />

  it('keeps half-typed text, and writes each number on the way', async () => {
    const { state, field } = mount(7, numberField())
    await user.clear(field)
    const steps = [[field.value, state.get()]]
    for (const key of '-0.50e1') {
      await user.keyboard(key)
      steps.push([field.value, state.get()])
    }
    expect(steps).toEqual([
      ['', 7],
      ['-', 7],
      ['-0', 0],
      ['-0.', 0],
      ['-0.5', -0.5],
      ['-0.50', -0.5],
      ['-0.50e', -0.5],
      ['-0.50e1', -5],
    ])
  })

  it('keeps half-typed text when the form renders for another field', async () => {
    const { state, field } = mount({ n: 1, other: 0 }, (form) => numberField()(form.prop('n')))
    await user.clear(field)
    await user.keyboard('-')
    act(() => state.prop('other').set(1))
    expect(field.value).toBe('-')
  })

  it.each(['-', '0x', 'Infinity', ' '])('shows the state again when %j is left', async (text) => {
    const { state, field } = mount(7, numberField())
    await user.clear(field)
    await user.paste(text)
    await user.tab()
    expect([field.value, state.get()]).toEqual(['7', 7])
  })

  it('shows a write from elsewhere, even while it has focus', async () => {
    const { state, field } = mount(1, numberField())
    await user.type(field, '.')
    act(() => state.set(2.5))
    expect(field.value).toBe('2.5')
  })

  it('writes `empty` for an empty field, and shows it as one', async () => {
    const { state, field } = mount(7, numberField({ empty: null }))
    await user.clear(field)
    expect(state.get()).toBe(null)
    await user.keyboard('3')
    act(() => state.set(null))
    expect(field.value).toBe('')
  })

  it('lets the user type through a number that the store amends', async () => {
    const { state, field } = mount(50, numberField())
    intercept(state, () => state.mod((n) => Math.min(Math.max(n, 10), 99)))
    await user.clear(field)
    await user.keyboard('2')
    expect([field.value, state.get()]).toEqual(['2', 10])
    await user.keyboard('55')
    await user.tab()
    expect([field.value, state.get()]).toEqual(['99', 99])
  })
})
