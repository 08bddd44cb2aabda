import fc from 'fast-check'
import {
  byId,
  funState,
  insert,
  onCommit,
  optimistic,
  orDefault,
  remove,
  transaction,
} from 'funlens'
import { expect, it } from 'vitest'
import { applyWithPolicy } from '../../lib/funstate/internal.js'

const items = [(n) => ({ id: n, n }), (n) => ({ id: n % 50, n }), (n) => ({ n }), (n) => `${n % 7}`]

// Lists and bursts are long enough for the id index to split its chunks, and for a draft to be made.
it('takes long bursts of edits to long lists there and back', () => {
  const property = fc.property(fc.nat(3), fc.nat(), fc.boolean(), (kind, seed, isViewed) => {
    const below = (limit) => (seed = (seed * 48_271 + 1) % 2_147_483_647) % limit
    let serial = 0
    const make = () => items[kind](serial++)
    const initial = { lists: [0, 1].map(() => Array.from({ length: 600 }, make)) }
    const model = structuredClone(initial)
    const state = funState(initial)
    let commit
    const stop = onCommit(state, (made) => (commit = made))
    const edit = () => {
      const side = below(2)
      const [list, twin] = [state.prop('lists').prop(side), model.lists[side]]
      const [choice, at] = [below(60), below(below(2) ? 100 : twin.length)]
      if (choice < 40) {
        twin.splice(at, 0, make())
        insert(list, structuredClone(twin[at]), at)
      } else if (choice < 59 || kind > 1) {
        remove(list.prop(at))
        twin.splice(at, 1)
      } else {
        const { id } = twin[at]
        list.focus(byId(id)).prop('n').set(-1)
        twin.find((row) => row.id === id).n = -1
      }
    }
    const revert = optimistic(() => transaction(() => Array.from({ length: 1200 }, edit)))
    stop()
    expect(state.get()).toEqual(model)

    const replica = isViewed ? funState(initial).focus(orDefault(initial)) : funState(initial)
    expect(applyWithPolicy(replica, commit.changes, 'merge')).toEqual([])
    expect(replica.get()).toEqual(model)
    expect(applyWithPolicy(replica, commit.inverse, 'yield')).toEqual([])
    revert()
    expect([replica.get(), state.get()]).toEqual([initial, initial])
  })
  fc.assert(property, { seed: 12, numRuns: 12 })
})
