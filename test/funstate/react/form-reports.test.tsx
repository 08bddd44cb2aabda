// @vitest-environment jsdom
// Situations that users of react-hook-form and TanStack Form have reported. Each title names the report.
import { act, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { batch, funState, insert, move, remove } from 'funlens'
import { createForm } from 'funlens/forms'
import { useValue } from 'funlens/react'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { deferred, slowSchema } from '../forms/support.js'
import { focused, messages, OtherErrors, Text, Texts } from './form-fields.js'
import { settle } from './support.js'

const user = userEvent.setup()
const input = (label) => screen.getByLabelText(label)
const required = z.string().min(1, 'Required')

function showList(values, options = { schema: z.array(required) }) {
  const form = createForm(funState(values), options)
  render(<Texts list={form.state} label="item" />)
  return [form, form.state]
}

function showName(name, options) {
  const form = createForm(funState({ name }), options)
  render(<Text state={form.state.prop('name')} label="name" />)
  return form
}

const nameIsBad = { path: ['name'], message: 'Bad' }

describe('react-hook-form', () => {
  it('#2017: an error moves with its item in a nested list, both ways', async () => {
    const form = createForm(funState([{ inner: ['a', ''] }]), {
      schema: z.array(z.object({ inner: z.array(required) })),
    })
    const inner = form.state.at('0.inner')
    render(<Texts list={inner} label="item" />)
    await user.click(input('item 1'))
    await user.tab()
    act(() => move(inner.prop(0), inner, 1))
    expect(messages()).toEqual({ 'item 0': 'Required' })
    act(() => move(inner.prop(0), inner, 1))
    expect(messages()).toEqual({ 'item 1': 'Required' })
  })

  it('#7348: an edit and a swap in one handler leave the error on the empty item', async () => {
    const [form, list] = showList(['', 'a'])
    await settle(form.submit)
    act(() => batch(() => (list.prop(1).set('b'), move(list.prop(0), list))))
    expect(messages()).toEqual({ 'item 1': 'Required' })
  })

  it('#2257: a row that is added after an invalid one was removed has no error', async () => {
    const [, list] = showList([''])
    await user.click(input('item 0'))
    await user.tab()
    act(() => remove(list.prop(0)))
    act(() => insert(list, ''))
    expect(messages()).toEqual({})
  })

  it('#13734: replacing a list with a shorter one leaves no errors of the lost rows', async () => {
    const [form, list] = showList(['', '', ''])
    await settle(form.submit)
    act(() => form.setErrors([{ path: [2], message: 'Refused' }]))
    act(() => list.set(['valid']))
    expect([messages(), form.otherErrors.get(), form.isValid.get()]).toEqual([{}, [], true])
  })

  it('#11503: the form is dirty at once, while an async check is under way', async () => {
    const form = showName('', slowSchema())
    form.isValid.subscribe(() => {})
    await user.type(input('name'), 'a')
    expect([form.isDirty.get(), form.isValidating.get()]).toEqual([true, true])
  })

  it('#13720 and #13733: a check that ends after a reset shows nothing and submits nothing', async () => {
    const { schema, asked } = slowSchema()
    const onSubmit = vi.fn()
    const form = showName('', { schema, onSubmit })
    for (const issues of [[nameIsBad], []]) {
      await user.type(input('name'), 'old')
      await settle(form.submit)
      const question = asked.at(-1)
      act(() => form.reset())
      await act(() => question.answer(...issues))
      expect([messages(), onSubmit.mock.calls, form.status.get()]).toEqual([{}, [], 'idle'])
    }
  })

  it("#11963: a server's error focuses an input that was disabled during the submit", async () => {
    const answer = deferred()
    const form = createForm(funState({ name: '' }), {
      onSubmit: async () => form.setErrors(await answer.promise),
    })
    function Page() {
      const isPending = useValue(form.status) === 'pending'
      return <Text state={form.state.prop('name')} label="name" disabled={isPending} />
    }
    render(<Page />)
    // Without act(), which would hold back the render that the focus has to wait for.
    globalThis.IS_REACT_ACT_ENVIRONMENT = false
    const done = form.submit()
    await vi.waitFor(() => expect(input('name').disabled).toBe(true))
    answer.resolve([nameIsBad])
    await done
    expect([focused(), messages()]).toEqual(['name', { name: 'Bad' }])
  })

  it('#11526: a new row that overlaps another shows the error on both', async () => {
    const schema = z.array(z.string()).superRefine((times, { addIssue }) =>
      times.forEach((time, i) => {
        if (times.some((other, j) => i !== j && other === time))
          addIssue({ code: 'custom', path: [i], message: 'Overlaps' })
      }),
    )
    const [form, list] = showList(['08:00'], { schema })
    await settle(form.submit)
    act(() => insert(list, '08:00'))
    expect(messages()).toEqual({ 'item 0': 'Overlaps', 'item 1': 'Overlaps' })
  })
})

describe('TanStack Form', () => {
  it("#629: a removed row's error does not land on the valid row after it", async () => {
    const [form, list] = showList(['', ''])
    await settle(form.submit)
    await user.type(input('item 1'), 'valid')
    act(() => remove(list.prop(0)))
    expect([messages(), input('item 0').value]).toEqual([{}, 'valid'])
  })

  it('#2234: removing a row during an async check does not leave the form validating', async () => {
    const { schema, asked } = slowSchema()
    const onSubmit = vi.fn()
    const [form, list] = showList(['a', 'b'], { schema, onSubmit })
    await settle(form.submit)
    act(() => remove(list.prop(0)))
    await act(() => asked.at(-1).answer())
    expect([form.isValidating.get(), onSubmit.mock.calls[0][0]]).toEqual([false, ['b']])
  })

  it('#2346: a slow answer about an old value does not bring its error back', async () => {
    const { schema, asked } = slowSchema()
    showName('', { schema })
    await user.type(input('name'), 'slow{Tab}')
    const slow = asked.at(-1)
    await user.type(input('name'), '!')
    await act(() => asked.at(-1).answer())
    await act(() => slow.answer(nameIsBad))
    expect(messages()).toEqual({})
  })

  it('#2033: an async issue of a field that was never rendered can be shown', async () => {
    const { schema, asked } = slowSchema()
    const form = createForm(funState({ age: 0 }), { schema })
    render(<OtherErrors form={form} />)
    await settle(form.submit)
    await act(() => asked.at(-1).answer({ path: ['age'], message: 'Too young' }))
    expect(screen.getByRole('status').textContent).toBe('age: Too young')
  })

  it('#486: an error from an async submit clears when the input is mended', async () => {
    const schema = z.object({ name: z.string().refine(async (name) => !!name, 'Required') })
    const form = showName('', { schema })
    await act(() => form.submit())
    expect(messages()).toEqual({ name: 'Required' })
    await user.type(input('name'), 'a')
    expect([messages(), form.isValid.get()]).toEqual([{}, true])
  })

  it('#999: a field that is set from code is checked again too', async () => {
    const [form, list] = showList(['', ''])
    await settle(form.submit)
    list.prop(0).subscribe(list.prop(1).set)
    await user.type(input('item 0'), 'a')
    expect([messages(), form.isValid.get()]).toEqual([{}, true])
  })
})
