import * as foreign from '@fun-land/accessor'
import { byId, computed, entry, funState, index, insert, move, narrow, optional } from 'funlens'
import { orDefault, pick, pureState, remove, transaction, update, viewed } from 'funlens'
import { persist, undoable } from 'funlens/addons'
import { createForm } from 'funlens/forms'
import { where } from 'funlens/lists'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { deferred, empty, filled, schemas, slowSchema, tick } from './support.js'

function open(values, options = {}) {
  const onSubmit = vi.fn()
  const state = funState(values)
  const form = createForm(state, { schema: schemas.zod, onSubmit, ...options })
  const at = (path) => form.field(path ? state.at(path) : state)
  return { form, state, onSubmit, at, errors: (path) => at(path).errors.get() }
}

describe.each(Object.entries(schemas))('with %s', (_, schema) => {
  it('holds what is not valid yet, and shows nothing until a field is touched', () => {
    const { form, state, at, errors } = open(empty, { schema })
    state.prop('email').set('ad')
    expect([state.get().email, errors('email'), form.isValid.get()]).toEqual(['ad', [], false])
    at('email').touch()
    expect([errors('email'), errors('address.city')]).toEqual([['No address'], []])
    state.prop('email').set('ada@')
    expect(errors('email')).toEqual([])
  })

  it('shows every error after a submit, and does not call onSubmit', async () => {
    const { form, errors, onSubmit } = open(
      { ...empty, tags: [...'abcd'], lines: [{ id: 1, text: '' }] },
      { schema },
    )
    await form.submit()
    expect(['email', 'address.city', 'address', 'tags', 'lines.0.text'].map(errors)).toEqual([
      ['No address'],
      ['Required'],
      [],
      ['Too many'],
      ['Required'],
    ])
    expect([form.status.get(), onSubmit.mock.calls]).toEqual(['error', []])
  })

  it("gives onSubmit the schema's output, and leaves the values as they were typed", async () => {
    const { form, state, onSubmit } = open(filled, { schema })
    await form.submit()
    expect(onSubmit.mock.calls).toEqual([[{ ...filled, email: 'ada@example.org' }, form]])
    expect([state.get(), form.status.get()]).toEqual([filled, 'success'])
  })

  it('checks one field again when another changes', () => {
    const { state, at, errors } = open(filled, { schema })
    at('confirm').touch()
    state.prop('password').set('other')
    expect(errors('confirm')).toEqual(['Differs'])
    state.prop('password').set('secret')
    expect(errors('confirm')).toEqual([])
  })
})

describe('touch', () => {
  it('counts for the groups around a field and for the fields in a group, not for a neighbour', () => {
    const { at } = open({ ...empty, tags: ['', ''] })
    at('tags.0').touch()
    at('address').touch()
    const paths = ['', 'tags', 'tags.0', 'tags.1', 'address.city', 'email']
    expect(paths.map((path) => +at(path).isTouched.get())).toEqual([1, 1, 1, 0, 1, 0])
  })

  it('spares the schema until there is something to show', () => {
    const { schema, asked } = slowSchema()
    const { state, at } = open(empty, { schema })
    at('email').errors.subscribe(() => {})
    state.prop('email').set('a')
    expect(asked).toHaveLength(0)
    at('email').touch()
    expect(asked).toHaveLength(1)
  })

  it('runs the schema once for an edit, however many fields are watched', async () => {
    const validate = vi.fn(schemas.zod['~standard'].validate)
    const { form, state, at } = open(empty, { schema: { '~standard': { validate } } })
    for (const path of ['email', 'password', 'confirm']) at(path).errors.subscribe(() => {})
    form.isValid.subscribe(() => {})
    await form.submit()
    validate.mockClear()
    state.prop('email').set('a')
    expect(validate).toHaveBeenCalledOnce()
  })
})

describe('a row that moves', () => {
  const touched = ({ state, form }, list, inner?) =>
    state
      .at(list)
      .get()
      .map((_, i) => state.at([list, i, inner].filter((key) => key !== undefined).join('.')))
      .map((handle) => +form.field(handle).isTouched.get())

  it('takes its touch along, though all the items are equal', () => {
    const opened = open({ ...empty, tags: ['', '', ''] })
    const tags = opened.state.prop('tags')
    opened.at('tags.0').touch()
    move(tags.prop(0), tags, 2)
    expect(touched(opened, 'tags')).toEqual([0, 0, 1])
    insert(tags, '', 0)
    expect(touched(opened, 'tags')).toEqual([0, 0, 0, 1])
    remove(tags.prop(1))
    expect(touched(opened, 'tags')).toEqual([0, 0, 1])
    expect(['tags.1', 'tags.2'].map(opened.errors)).toEqual([[], ['Required']])
  })

  it('leaves nothing for a new item that equals a removed one', () => {
    const opened = open({ ...empty, tags: [''] })
    opened.at('tags.0').touch()
    remove(opened.state.at('tags.0'))
    insert(opened.state.prop('tags'), '')
    expect(touched(opened, 'tags')).toEqual([0])
  })

  it('is still told from its equals after a failed transaction', () => {
    const opened = open({ ...empty, tags: ['', ''] })
    const tags = opened.state.prop('tags')
    opened.at('tags.0').touch()
    expect(() =>
      transaction(() => {
        remove(tags.prop(0))
        throw new Error('No')
      }),
    ).toThrow('No')
    expect(touched(opened, 'tags')).toEqual([1, 0])
    remove(tags.prop(0))
    expect(touched(opened, 'tags')).toEqual([0])
  })

  it.each([
    ['a sort', (lines) => lines.mod((rows) => [...rows].reverse())],
    ['immer', (lines) => update(lines, (rows) => void rows.reverse())],
    ['copies', (lines) => lines.set(structuredClone(lines.get()).reverse())],
    [
      'two writes',
      (lines, [a, b] = lines.get()) =>
        transaction(() => (lines.prop(0).set(b), lines.prop(1).set(a))),
    ],
  ])("takes its touch and a server's error along through %s", (_, reverse) => {
    const opened = open({ ...filled, lines: [1, 2].map((id) => ({ id, text: 'x' })) })
    opened.at('lines.0.text').touch()
    opened.form.setErrors([{ path: ['lines', 0, 'text'], message: 'Sold out' }])
    reverse(opened.state.prop('lines'))
    expect(touched(opened, 'lines', 'text')).toEqual([0, 1])
    expect(['lines.0.text', 'lines.1.text'].map(opened.errors)).toEqual([[], ['Sold out']])
  })

  it('takes its touch to another list', () => {
    const opened = open({ a: [{ text: '' }], b: [{ text: '' }] }, { schema: undefined })
    opened.at('a.0.text').touch()
    move(opened.state.at('a.0'), opened.state.prop('b'))
    expect(touched(opened, 'b', 'text')).toEqual([0, 1])
  })

  it('gets a new name, and is not dirty for having moved', () => {
    const { form, state } = open({ ...filled, lines: [1, 2].map((id) => ({ id, text: `${id}` })) })
    const row = state.prop('lines').focus(byId(1))
    const field = form.field(row.prop('text'))
    const names = []
    field.name.subscribe((name) => names.push(name), { immediate: true })
    move(row, state.prop('lines'))
    expect(names).toEqual(['lines.0.text', 'lines.1.text'])
    expect([field.isDirty.get(), form.isDirty.get()]).toEqual([false, true])
    row.prop('text').set('2')
    expect(field.isDirty.get()).toBe(true)
  })
})

describe('an issue reaches its field', () => {
  const values = {
    rows: [{ slug: 'a', text: '' }],
    pay: { kind: 'card', rows: [{ id: 7, text: '' }] },
    company: undefined,
    when: { at: 0 },
    'a.b': '',
    a: { b: '' },
    map: new Map([['k', '']]),
  }
  const card = narrow((pay) => pay.kind === 'card')
  const asDate = viewed(
    (at) => ({ year: new Date(at).getUTCFullYear() }),
    ({ year }) => Date.UTC(year),
  )

  it.each([
    ['byId', (s) => s.prop('rows').focus(byId('a', 'slug')).prop('text'), ['rows', 0, 'text']],
    ['index', (s) => s.prop('rows').focus(index(0)).prop('text'), ['rows', 0, 'text']],
    ['entry', (s) => s.prop('map').focus(entry('k')), ['map', 'k']],
    ['optional', (s) => s.prop('when').focus(optional()).prop('at'), ['when', 'at']],
    ['pick', (s) => s.focus(pick(['when'])).at('when.at'), ['when', 'at']],
    ['a missing parent', (s) => s.at('company.name'), ['company', 'name']],
    ['orDefault', (s) => s.prop('company').focus(orDefault({})).prop('name'), ['company', 'name']],
    [
      'narrow and byId',
      (s) => s.prop('pay').focus(card).prop('rows').focus(byId(7)).prop('text'),
      ['pay', 'rows', 0, 'text'],
    ],
    ['viewed', (s) => s.at('when.at').focus(viewed(String, Number)), ['when', 'at']],
    ['a part of viewed', (s) => s.at('when.at').focus(asDate).prop('year'), ['when', 'at']],
    [
      "another library's accessor",
      (s) => s.focus(foreign.comp(foreign.prop()('when'), foreign.prop()('at'))),
      ['when', 'at'],
    ],
    [
      'a live list',
      (s) => where(s.at('pay.rows'), Boolean).focus(byId(7)).prop('text'),
      ['pay', 'rows', 0, 'text'],
    ],
    ['a key with a dot', (s) => s.prop('a.b'), ['a.b']],
  ])('through %s', (_, focus, path) => {
    const issues = [
      { path, message: 'Mine' },
      { path: ['a', 'b'], message: 'Not mine' },
    ]
    const { form, state } = open(values, {
      schema: { '~standard': { validate: () => ({ issues }) } },
    })
    const field = form.field(focus(state))
    field.touch()
    expect([field.errors.get(), field.name.get()]).toEqual([['Mine'], path.join('.')])
  })

  it('in each variant of a union', async () => {
    const pay = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('card'), number: z.string().min(1, 'No number') }),
      z.object({ kind: z.literal('bank'), iban: z.string().min(1, 'No IBAN') }),
    ])
    const { form, state, errors } = open(
      { pay: { kind: 'card', number: '' } },
      { schema: z.object({ pay }) },
    )
    await form.submit()
    expect(['pay.number', 'pay.iban'].map(errors)).toEqual([['No number'], []])
    state.prop('pay').set({ kind: 'bank', iban: '' })
    expect(['pay.number', 'pay.iban'].map(errors)).toEqual([[], ['No IBAN']])
  })
})

describe('an async schema', () => {
  const taken = { path: ['email'], message: 'Taken' }

  it('never lets a stale answer win', async () => {
    const { schema, asked } = slowSchema()
    const { form, state, at, errors } = open(filled, { schema })
    at('email').errors.subscribe(() => {})
    at('email').touch()
    state.prop('email').set('free@')
    expect([form.isValidating.get(), form.isValid.get()]).toEqual([true, false])
    await asked[1].answer()
    await asked[0].answer(taken)
    expect([errors('email'), form.isValidating.get(), form.isValid.get()]).toEqual([
      [],
      false,
      true,
    ])
  })

  it('keeps the errors of unchanged fields while it works, with their rows', async () => {
    const { schema, asked } = slowSchema()
    const { form, state, errors } = open({ ...filled, tags: ['a', 'b'] }, { schema })
    void form.submit()
    await asked[0].answer(taken, { path: ['tags', 0], message: 'Unknown' })
    move(state.at('tags.0'), state.prop('tags'))
    expect(['email', 'tags.0', 'tags.1'].map(errors)).toEqual([['Taken'], [], ['Unknown']])
    state.prop('email').set('free@')
    expect(errors('email')).toEqual([])
  })

  it('submits only values that it has accepted, though they change during the check', async () => {
    const { schema, asked } = slowSchema()
    const { form, state, onSubmit } = open(filled, { schema })
    void form.submit()
    state.prop('email').set('later@')
    await asked[0].answer()
    expect(onSubmit).not.toHaveBeenCalled()
    await asked[1].answer()
    expect(onSubmit.mock.calls.map(([{ email }]) => email)).toEqual(['later@'])
  })

  it('shows a check that could not be made as an issue, and tries it again on the next submit', async () => {
    const { schema, asked } = slowSchema()
    const { form, onSubmit } = open(filled, { schema })
    void form.submit()
    await asked[0].fail(new Error('Offline'))
    expect(form.otherErrors.get()).toEqual([{ path: '', message: 'Offline' }])
    void form.submit()
    await asked[1].answer()
    expect([onSubmit.mock.calls.length, form.otherErrors.get()]).toEqual([1, []])
  })

  it('takes a new submit at once after a reset has called one off', async () => {
    const { schema, asked } = slowSchema()
    const { form, onSubmit } = open(filled, { schema })
    const first = form.submit()
    form.reset(empty)
    const second = form.submit()
    await asked.at(-1).answer()
    await Promise.all([first, second])
    expect(onSubmit.mock.calls.map(([values]) => values)).toEqual([empty])
  })
})

describe('submit', () => {
  it('runs once at a time, even if onSubmit asks for another', async () => {
    const saved = deferred()
    const onSubmit = vi.fn((_, form) => (void form.submit(), saved.promise))
    const { form } = open(filled, { onSubmit })
    const event = { preventDefault: vi.fn() }
    const both = Promise.all([form.submit(event), form.submit(event)])
    await tick()
    expect([form.status.get(), event.preventDefault.mock.calls.length]).toEqual(['pending', 2])
    saved.resolve()
    await both
    expect([form.status.get(), onSubmit.mock.calls.length]).toEqual(['success', 1])
  })

  it('sends again, afterwards, if it is asked to with values that it has not sent', async () => {
    const saved = deferred()
    const { form, state, onSubmit } = open(filled, { schema: undefined })
    onSubmit.mockReturnValueOnce(saved.promise)
    void form.submit()
    state.prop('email').set('second')
    const later = Promise.all([form.submit(), form.submit()])
    await tick()
    expect(onSubmit).toHaveBeenCalledOnce()
    saved.resolve()
    await later
    expect(onSubmit.mock.calls.map(([{ email }]) => email)).toEqual([filled.email, 'second'])
  })

  it('keeps what was typed during the save when the saved values become the baseline', async () => {
    const saved = deferred()
    const onSubmit = async (values, form) => form.reset({ ...values, ...(await saved.promise) })
    const { form, state, at } = open(filled, { onSubmit })
    const done = form.submit()
    state.prop('email').set('later@')
    state.at('address.city').set('Bathford')
    saved.resolve({ id: 7 })
    await done
    expect(state.get()).toEqual({
      ...filled,
      id: 7,
      email: 'later@',
      address: { city: 'Bathford' },
    })
    expect([at('email').isDirty.get(), at('id').isDirty.get()]).toEqual([true, false])
    form.reset()
    expect(state.get()).toEqual({ ...filled, id: 7, email: 'ada@example.org' })
  })

  it('rejects as onSubmit does, and can be tried again', async () => {
    const { form, onSubmit } = open(filled)
    onSubmit.mockRejectedValueOnce(new Error('Offline'))
    await expect(form.submit()).rejects.toThrow('Offline')
    expect(form.status.get()).toBe('error')
    await form.submit()
    expect(form.status.get()).toBe('success')
  })

  it('is a success after onSubmit has reset the form', async () => {
    const { form, errors } = open(filled, { onSubmit: (_, form) => form.reset(empty) })
    await form.submit()
    expect([form.status.get(), errors('email'), form.isDirty.get()]).toEqual(['success', [], false])
  })
})

describe("a server's issues", () => {
  it('show at once, and each clears for good when its field is edited', () => {
    const { form, state, errors } = open({ ...filled, tags: ['a'] })
    form.setErrors([
      { path: ['email'], message: 'Taken' },
      { path: 'address.city', message: 'Unknown' },
      { path: 'tags[0]', message: 'Banned' },
      { path: null, message: 'Try later' },
    ])
    const all = () => ['email', 'address.city', 'tags.0', ''].flatMap(errors)
    expect([all(), form.isValid.get()]).toEqual([
      ['Taken', 'Unknown', 'Banned', 'Try later'],
      false,
    ])
    state.prop('email').set('other@')
    state.prop('email').set(filled.email)
    expect(all()).toEqual(['Unknown', 'Banned'])
  })

  it('fail the submit that they answer, and do not block the next', async () => {
    const { form, onSubmit, errors } = open(filled)
    onSubmit.mockImplementationOnce(() => form.setErrors([{ path: 'email', message: 'Taken' }]))
    await form.submit()
    expect([form.status.get(), errors('email')]).toEqual(['error', ['Taken']])
    await form.submit()
    expect([form.status.get(), errors('email')]).toEqual(['success', []])
  })

  it('are about the values that were sent, whatever has been edited or moved since', async () => {
    const answer = deferred()
    const { form, state, errors } = open(
      { ...filled, tags: ['a', 'b'] },
      { schema: undefined, onSubmit: async (_, form) => form.setErrors(await answer.promise) },
    )
    const done = form.submit()
    state.prop('email').set('other@')
    state.prop('password').set('')
    move(state.at('tags.0'), state.prop('tags'))
    answer.resolve(['email', 'password', 'tags.0'].map((path) => ({ path, message: 'No' })))
    await done
    expect(['email', 'password', 'tags.0', 'tags.1'].map(errors)).toEqual([[], ['No'], [], ['No']])
  })
})

describe('reset', () => {
  it('goes back to the baseline, and forgets touch, errors and the submit', async () => {
    const { form, state, at, errors } = open(empty)
    state.prop('email').set('a')
    at('email').touch()
    await form.submit()
    form.setErrors([{ path: 'password', message: 'Weak' }])
    form.reset()
    expect(state.get()).toBe(empty)
    expect([errors('email'), errors('password'), at('email').isTouched.get()]).toEqual([
      [],
      [],
      false,
    ])
    expect([form.status.get(), form.isDirty.get()]).toEqual(['idle', false])
  })

  it('takes a new baseline, which later resets and isDirty go by', () => {
    const { form, state, at } = open(empty)
    form.reset(filled)
    state.prop('email').set('')
    expect([form.isDirty.get(), at('email').isDirty.get(), at('tags').isDirty.get()]).toEqual([
      true,
      true,
      false,
    ])
    form.reset()
    expect(state.get()).toBe(filled)
  })
})

describe('on any handle', () => {
  it('edits a row of a store in place, wherever the row goes', async () => {
    const users = funState([1, 2].map((id) => ({ ...filled, id })))
    const row = users.focus(byId(2))
    const form = createForm(row, { schema: schemas.zod })
    const email = form.field(row.prop('email'))
    email.touch()
    row.prop('email').set('no')
    users.mod((rows) => [...rows].reverse())
    expect([users.get()[0].email, email.errors.get(), email.name.get()]).toEqual([
      'no',
      ['No address'],
      'email',
    ])
    form.reset()
    expect(users.get()).toEqual([2, 1].map((id) => ({ ...filled, id })))
  })

  it.each([
    ['pick', (state) => state.prop('draft').focus(pick(['tags']))],
    ['optional', (state) => state.prop('draft').focus(optional())],
    ['orDefault', (state) => state.prop('draft').focus(orDefault({ tags: [] }))],
  ])('works through %s', (_, focus) => {
    const state = focus(funState({ draft: { tags: ['a', ''], other: 1 } }))
    const form = createForm(state, { schema: z.object({ tags: schemas.zod.shape.tags }) })
    form.field(state.at('tags.1')).touch()
    insert(state.prop('tags'), 'b', 0)
    const errors = [1, 2].map((i) => form.field(state.prop('tags').prop(i)).errors.get())
    expect(errors).toEqual([[], ['Required']])
  })

  it('takes a record that loads later for its baseline', () => {
    const user = funState(null)
    const form = createForm(user)
    user.set({ name: 'Ada' })
    expect(form.isDirty.get()).toBe(false)
    user.prop('name').set('Grace')
    form.reset()
    expect(user.get()).toEqual({ name: 'Ada' })
  })

  it('keeps a draft that is saved and undone, and saves nothing but its values', async () => {
    const items = new Map()
    const storage = {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, text) => void items.set(key, text),
      removeItem: (key) => void items.delete(key),
    }
    const draft = funState({ ...empty, tags: ['a', ''] })
    const saving = persist(draft, { key: 'draft', storage })
    const history = undoable(draft)
    const form = createForm(draft, { schema: schemas.zod })
    form.field(draft.at('tags.1')).touch()
    move(draft.at('tags.1'), draft.prop('tags'), 0)
    history.undo()
    expect(form.field(draft.at('tags.1')).errors.get()).toEqual(['Required'])
    draft.prop('email').set('half')
    await saving.flush()
    saving.dispose()

    const restored = funState(empty)
    persist(restored, { key: 'draft', storage }).dispose()
    expect(restored.get()).toEqual(draft.get())
    expect(createForm(restored, { initial: empty }).isDirty.get()).toBe(true)
  })

  it('checks again when the schema reads a handle that changes', () => {
    const limit = funState(1)
    const schema = z.string().refine((text) => text.length <= limit.get())
    const { isValid } = createForm(funState('ab'), { schema })
    const seen = []
    computed(isValid.get).subscribe((value) => seen.push(value), { immediate: true })
    limit.set(2)
    expect(seen).toEqual([false, true])
  })

  it('follows its store only from the first touch until it is disposed of', () => {
    const listeners = new Set()
    const store = pureState({
      getState: () => empty,
      modState: () => {},
      subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    })
    const form = createForm(store)
    expect(listeners.size).toBe(0)
    form.field(store.prop('email')).touch()
    expect(listeners.size).toBe(1)
    form.dispose()
    expect(listeners.size).toBe(0)
  })
})

it.each([
  ['a resolver', () => createForm(funState({}), { schema: () => {} }), /Standard Schema/],
  ['values for a handle', () => createForm({ name: '' }), /expected a handle/],
  ["another store's handle", () => open(empty).form.field(funState('')), /no part of the form/],
  ['an event for values', () => open(empty).form.reset(new Event('click')), /\(\) => form.reset/],
])('names the mend when it is given %s', (_, misuse, message) => {
  expect(misuse).toThrow(message)
})
