import fc from 'fast-check'
import { batch, byId, funState, insert, move, remove, transaction } from 'funlens'
import { createForm } from 'funlens/forms'
import { expect, it } from 'vitest'
import { z } from 'zod'

// The model is the same values with a record for each field, so it needs no paths to follow a row.
const text = fc.constantFrom('', '', 'a', 'b')
const some = fc.nat(5)
const edit = fc.oneof(
  fc.record({ kind: fc.constant('type'), row: some, item: some, text }),
  fc.record({ kind: fc.constant('addItem'), row: some, at: some, text }),
  fc.record({ kind: fc.constant('removeItem'), row: some, item: some }),
  fc.record({ kind: fc.constant('moveItem'), row: some, item: some, to: some, at: some }),
  fc.record({ kind: fc.constant('addRow'), at: some }),
  fc.record({ kind: fc.constant('removeRow'), row: some }),
  fc.record({ kind: fc.constant('moveRow'), row: some, at: some }),
)
const step = fc.oneof(
  { arbitrary: edit, weight: 4 },
  {
    arbitrary: fc.record({ kind: fc.constantFrom('touch', 'refuse'), row: some, item: some }),
    weight: 3,
  },
  fc.record({ kind: fc.constant('reverseRows') }),
  fc.record({ kind: fc.constant('fail'), edits: fc.array(edit, { maxLength: 3 }) }),
  fc.record({
    kind: fc.constant('batch'),
    // Within one batch, a removal and an equal insertion are a move.
    edits: fc.array(
      edit.filter(({ kind }) => !/^add|type/.test(kind)),
      { maxLength: 3 },
    ),
  }),
)
const schema = z.array(z.object({ items: z.array(z.string().min(1, 'Required')) }))

function play({ hasIds, isWatched }) {
  let lastId = 0
  const newRow = () => ({ id: ++lastId, items: [{ text: '' }, { text: '' }] })
  const plain = ({ id, items }) => ({ ...(hasIds && { id }), items: items.map(({ text }) => text) })
  let model = [newRow(), newRow()]
  const rows = funState(model.map(plain))
  const form = createForm(rows, { schema })
  const rowAt = (i) => (hasIds && i % 2 ? rows.focus(byId(model[i].id)) : rows.prop(i))
  const fields = () =>
    model.flatMap(({ items }, i) =>
      items.map((item, j) => [item, form.field(rowAt(i).prop('items').prop(j)), `${i}.items.${j}`]),
    )

  function run(action) {
    const { kind, at, text } = action
    if (kind === 'batch') return batch(() => action.edits.forEach(run))
    if (kind === 'fail') {
      const before = structuredClone(model)
      expect(() => transaction(() => (action.edits.forEach(run), expect.fail('No')))).toThrow('No')
      return (model = before)
    }
    if (kind === 'reverseRows') return (model.reverse(), rows.mod((all) => [...all].reverse()))
    if (kind === 'addRow')
      return (model.splice(at, 0, (action = newRow())), insert(rows, plain(action), at))
    if (!model.length) return
    const i = action.row % model.length
    const [row, { items }] = [rowAt(i), model[i]]
    if (kind === 'removeRow') return (model.splice(i, 1), remove(row))
    if (kind === 'moveRow') return (model.splice(at, 0, ...model.splice(i, 1)), move(row, rows, at))
    if (kind === 'addItem')
      return (items.splice(at, 0, { text }), insert(row.prop('items'), text, at))
    if (!items.length) return
    const j = action.item % items.length
    const item = row.prop('items').prop(j)
    if (kind === 'removeItem') return (items.splice(j, 1), remove(item))
    if (kind === 'moveItem') {
      const to = action.to % model.length
      model[to].items.splice(at, 0, ...items.splice(j, 1))
      return move(item, rowAt(to).prop('items'), at)
    }
    if (kind === 'touch') return ((items[j].isTouched = true), form.field(item).touch())
    if (kind === 'refuse') {
      for (const [other] of fields()) other.isRefused = other === items[j]
      return form.setErrors([{ path: [i, 'items', j], message: 'Refused' }])
    }
    if (items[j].text !== text) Object.assign(items[j], { text, isRefused: false })
    item.set(text)
  }

  function check() {
    expect(rows.get()).toEqual(model.map(plain))
    for (const [{ text, isTouched = false, isRefused }, field, name] of fields()) {
      const errors = [isTouched && !text && 'Required', isRefused && 'Refused'].filter(Boolean)
      expect([field.name.get(), field.isTouched.get(), field.errors.get()]).toEqual([
        name,
        isTouched,
        errors,
      ])
      if (isWatched) field.errors.subscribe(() => {})
    }
    if (isWatched) model.forEach((_, i) => rowAt(i).subscribe(() => {}))
  }
  return { run, check }
}

it('touch and errors stay with their items, however equal, through any edits', () => {
  const setUp = fc.record({ hasIds: fc.boolean(), isWatched: fc.boolean() })
  fc.assert(
    fc.property(setUp, fc.array(step, { maxLength: 25, size: 'max' }), (options, steps) => {
      const { run, check } = play(options)
      for (const action of steps) {
        run(action)
        if (options.isWatched) check()
      }
      check()
    }),
    { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 200) },
  )
})
