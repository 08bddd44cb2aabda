// What a write costs, counted and not timed: copies of the list, rows looked at, listeners called.
import {
  byId,
  defineStore,
  funState,
  insert,
  keys,
  onCommit,
  orDefault,
  remove,
  viewed,
} from 'funlens'
import { describe, expect, it, onTestFinished, vi } from 'vitest'

const SIZE = 1000

/** A list whose rows count each read of their id, and a count of the copies made of it. */
function instrumented() {
  const counts = { copies: 0, idReads: 0 }
  const list = Array.from({ length: SIZE }, (_, id) => ({
    get id() {
      counts.idReads++
      return id
    },
    n: 0,
  }))
  const { slice } = Array.prototype
  Array.prototype.slice = function (...range) {
    if (this.length >= SIZE - 100) counts.copies++
    return slice.apply(this, range)
  }
  onTestFinished(() => void (Array.prototype.slice = slice))
  return { list, counts }
}

describe('the list is copied', () => {
  it('once for any number of writes, and once more after each read of it', () => {
    const { list, counts } = instrumented()
    const app = funState({ list })
    const writeAll = (n) => list.forEach((_, i) => app.prop('list').prop(i).prop('n').set(n))
    writeAll(1)
    app.at('list.5').get()
    writeAll(2)
    expect(counts.copies).toBe(1)
    app.get()
    writeAll(3)
    expect(counts.copies).toBe(2)
  })

  it('no more often for byId, actions, keys, commits, inserts and removals', () => {
    const { list, counts } = instrumented()
    const { state, actions } = defineStore({
      name: 'table',
      state: () => ({ list }),
      actions: (state) => ({ write: (id) => state.prop('list').focus(byId(id)).prop('n').set(1) }),
    }).create()
    keys(state.prop('list')).subscribe(() => {})
    onCommit(state, () => {})
    for (let id = 0; id < 50; id++) {
      actions.write(id)
      insert(state.prop('list'), { id: SIZE + id }, 0)
      remove(state.prop('list').focus(byId(id)))
    }
    expect(counts.copies).toBe(1)
  })
})

describe('a write to one row', () => {
  it('calls one listener and looks at no other row, though the root is read each time', () => {
    const { list, counts } = instrumented()
    const state = funState(list)
    const listener = vi.fn()
    const cell = (id) => state.focus(byId(id)).prop('n')
    for (let id = 0; id < SIZE; id++) cell(id).subscribe(listener)
    keys(state).subscribe(listener)
    counts.idReads = 0
    for (let id = 0; id < 10; id++) {
      cell(id).set(1)
      state.peek()
    }
    expect(listener).toHaveBeenCalledTimes(10)
    // Copying a row reads its id, and so does freezing it.
    expect(counts.idReads).toBeLessThanOrEqual(20)
  })

  it("runs no other row's accessor, even where that row is absent", () => {
    const record = funState({})
    const to = vi.fn((n) => n)
    const cell = (key) => record.prop(key).focus(orDefault(0))
    for (let key = 0; key < SIZE; key++)
      cell(key)
        .focus(viewed(to, to))
        .subscribe(() => {})
    to.mockClear()
    cell(7).set(1)
    expect(to).toHaveBeenCalledTimes(1)
  })
})
