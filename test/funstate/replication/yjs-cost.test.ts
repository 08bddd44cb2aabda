import { insert, move, onCommit, remove, type FunState } from 'funlens'
import { describe, expect, it } from 'vitest'
import * as Y from 'yjs'
import { seededPair } from '../addons/support/yjs.js'

/** How often `run` asks an item whether it is deleted, as every walk along a list must. */
function countVisits(run: () => void) {
  const original = Object.getOwnPropertyDescriptor(Y.Item.prototype, 'deleted')!
  let visits = 0
  Object.defineProperty(Y.Item.prototype, 'deleted', {
    ...original,
    get() {
      visits++
      return original.get!.call(this)
    },
  })
  try {
    run()
  } finally {
    Object.defineProperty(Y.Item.prototype, 'deleted', original)
  }
  return visits
}

type List = FunState<unknown[]>

describe.each([
  ['rows', (id: number) => ({ id })],
  ['strings', (id: number) => `item ${id}`],
])('in a list of %s', (_, item) => {
  /** The visits to send and receive what `edit` writes, and the changes that the peer makes. */
  function cost(length: number, edit: (list: List) => void) {
    const [near, far] = seededPair({ list: Array.from({ length }, (_, id): unknown => item(id)) })
    let changes = 0
    near.doc.on('update', (update) => Y.applyUpdate(far.doc, update))
    onCommit(far.state, (commit) => (changes += commit.changes.length))
    const visits = countVisits(() => edit(near.state.prop('list')))
    expect(JSON.stringify(far.state.get())).toBe(JSON.stringify(near.state.get()))
    return { visits, changes }
  }

  it.each<[string, (list: List, step: number, at: number) => void]>([
    ['appends', (list, step) => insert(list, item(-step))],
    ['inserts', (list, step, at) => insert(list, item(-step), at)],
    ['removals', (list, _, at) => remove(list.prop(at))],
    ['moves', (list, step, at) => move(list.prop(at), list, step)],
  ])('%s cost the same at ten times the length', (_, edit) => {
    const [short, long] = [500, 5000].map((length) =>
      cost(length, (list) => {
        for (let step = 1; step <= 30; step++)
          edit(list, step, (((step * 7) % 31) * length) / 50 + 40)
      }),
    )
    expect(long.visits).toBeLessThan(short.visits * 1.5)
    expect(long.changes).toBeLessThanOrEqual(60)
  })

  it.each<[string, (items: unknown[]) => unknown[]]>([
    ['removing a third', (items) => items.filter((_, index) => index % 3)],
    ['a sort', (items) => items.toReversed()],
  ])('%s costs in proportion to the length', (_, rewrite) => {
    const [short, long] = [500, 5000].map((length) => cost(length, (list) => list.mod(rewrite)))
    expect(long.visits).toBeLessThan(short.visits * 12)
  })
})
