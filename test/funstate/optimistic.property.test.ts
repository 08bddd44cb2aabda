import fc from 'fast-check'
import { funState, insert, move, optimistic, remove, transaction } from 'funlens'
import { undoable } from 'funlens/addons'
import { expect, it } from 'vitest'

const settings = { seed: Number(process.env.SEED ?? 12), numRuns: Number(process.env.RUNS ?? 400) }
const kinds = [
  'insert',
  'remove',
  'move',
  'sort',
  'text',
  'flag',
  'tag',
  'key',
  'nest',
  'id',
  'swap',
]
const anyEdit = fc.tuple(fc.constantFrom(...kinds), fc.nat(9), fc.nat(9))
const anyWrite = fc.array(anyEdit, { minLength: 1, maxLength: 3 })
/** Rows have ids of their own, share two, or have none. */
const anyIds = fc.constantFrom(
  (n) => ({ id: n }),
  (n) => ({ id: n % 2 }),
  () => ({}),
)

function createWorld(idFor) {
  let serial = 0
  const row = () => ({ ...idFor(++serial), name: `row ${serial}`, text: '', done: false, tags: [] })
  const initial = { lists: [[row(), row(), row()], [row()]], byKey: { 0: 'zero' }, user: null }
  const state = funState(initial)

  function edit([kind, a, b]) {
    const list = state.prop('lists').prop(a % 2)
    const { length } = list.peek()
    const item = list.prop(b % length)
    const token = `token ${++serial}`
    if (kind === 'insert') insert(list, row(), b)
    else if (kind === 'sort') list.mod((rows) => rows.toReversed())
    else if (kind === 'key') {
      const entry = state.prop('byKey').prop(a % 2)
      if (b % 2) entry.set(token)
      else remove(entry)
    } else if (kind === 'nest') {
      const user = state.prop('user')
      if (user.peek() && b % 2) user.prop('name').set(token)
      else user.set(user.peek() ? null : { name: token })
    } else if (!length) return
    else if (kind === 'remove') remove(item)
    else if (kind === 'move') move(item, state.prop('lists').prop(b % 2), a)
    else if (kind === 'text') item.prop('text').set(token)
    else if (kind === 'flag') item.prop('done').mod((done) => !done)
    else if (kind === 'id') item.prop('id').set(a)
    else if (kind === 'tag') {
      if (a < 6 || !item.peek().tags.length) insert(item.prop('tags'), 'ab'[a % 2], 0)
      else remove(item.at('tags.0'))
    } else {
      const [first, other] = [list.peek()[0], item.peek()]
      list.prop(0).set(other)
      item.set(first)
    }
  }
  return { initial, state, write: (edits) => edits.forEach(edit) }
}

function failing(fn) {
  const attempt = () => {
    fn()
    throw new Error('refused')
  }
  expect(() => transaction(attempt)).toThrow('refused')
}

it('leaves nothing of any writes, reverted in any order, and nothing to undo', () => {
  const steps = fc.array(
    fc.record({ edits: anyWrite, revert: fc.option(fc.nat(9), { freq: 2 }), fails: fc.boolean() }),
  )
  const property = fc.property(anyIds, steps, fc.array(fc.nat(9)), (idFor, steps, order) => {
    const { initial, state, write } = createWorld(idFor)
    const history = undoable(state)
    const reverts = []
    const revertOne = (pick) => reverts.splice(pick % reverts.length, 1)[0]()
    for (const { edits, revert, fails } of steps) {
      if (fails) {
        failing(() => {
          write(edits)
          reverts.at(-1)?.()
          optimistic(() => write(edits))
        })
      }
      reverts.push(optimistic(() => write(edits)))
      if (revert !== null) revertOne(revert)
    }
    while (reverts.length) revertOne(order.pop() ?? 0)
    expect(state.get()).toEqual(initial)
    expect([history.past.get(), history.undo()]).toEqual([[], false])
  })
  fc.assert(property, settings)
})

it('keeps every plain write that is not inside something refused', () => {
  const plain = fc.tuple(fc.constantFrom('insert', 'text', 'move', 'sort'), fc.nat(9), fc.nat(9))
  const refused = fc.tuple(
    fc.constantFrom('remove', 'text', 'flag', 'move', 'sort', 'tag'),
    fc.nat(9),
    fc.nat(9),
  )
  const steps = fc.array(fc.oneof(fc.record({ plain }), fc.record({ refused })), { size: 'medium' })
  const property = fc.property(anyIds, steps, fc.array(fc.nat(9)), (idFor, steps, order) => {
    const { state, write } = createWorld(idFor)
    const rows = () => state.get().lists.flat()
    const texts = () => new Map(rows().map(({ name, text }) => [name, text]))
    const wanted = texts()
    const reverts = []
    for (const { plain, refused } of steps) {
      const before = texts()
      if (refused) reverts.push(optimistic(() => write([refused])))
      else write([plain])
      for (const [name, text] of plain ? texts() : []) {
        if (before.get(name) !== text) wanted.set(name, text)
      }
    }
    while (reverts.length) reverts.splice((order.pop() ?? 0) % reverts.length, 1)[0]()
    expect([texts(), rows().length]).toEqual([wanted, wanted.size])
    expect(rows().filter(({ done, tags }) => done || tags.length)).toEqual([])
  })
  fc.assert(property, settings)
})
