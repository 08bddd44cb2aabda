import { defineStore, funState, type FunState } from 'funlens'
import { syncTabs } from 'funlens/addons'
import { exposeStore } from 'funlens/worker'
import { bindYjs } from 'funlens/yjs'
import { describe, expect, it, onTestFinished } from 'vitest'
import * as Y from 'yjs'
import { keepIdentity } from '../../../lib/funstate/addon-kit/data/keep-identity.js'
import { decode, encode } from '../../../lib/funstate/addon-kit/data/tagged-json.js'
import { MAX_DEPTH } from '../../../lib/funstate/addon-kit/data/max-depth.js'
import { bound, sync, undoManagerOf } from '../addons/support/yjs.js'

type Data = { outer: { inner: unknown } }

const shapes = { objects: (c: unknown) => ({ c }), lists: (c: unknown) => [c] }

function nest(depth: number, wrap: (inner: unknown) => unknown = shapes.objects, leaf = 0) {
  let value: unknown = leaf
  for (let level = 0; level < depth; level++) value = wrap(value)
  return value
}

const initial = (): Data => ({ outer: { inner: 0 } })

const routes: Record<string, () => FunState<Data>> = {
  tabs() {
    const state = funState(initial())
    const channel = new BroadcastChannel('depth')
    const { dispose } = syncTabs(state, channel)
    onTestFinished(() => (dispose(), channel.close()))
    return state
  },
  workers() {
    const definition = defineStore({ name: 'deep', state: initial })
    const { port1 } = new MessageChannel()
    const { dispose } = exposeStore(definition, port1)
    onTestFinished(() => (dispose(), port1.close()))
    return definition.shared.state
  },
  Yjs: () => bound(initial()).state,
}

describe.each(Object.entries(routes))('with %s', (_, connect) => {
  it('a write may reach the limit, which counts its path', () => {
    const inner = connect().at('outer.inner')
    const value = nest(MAX_DEPTH - 2)
    inner.set(value)
    expect(inner.get()).toBe(value)
  })

  it.each([MAX_DEPTH - 1, 100_000])('a write %i deep is refused whole, by name', (depth) => {
    const state = connect()
    expect(() => state.at('outer.inner').set(nest(depth))).toThrow(
      'funlens: state.outer.inner.c.c.c.c.c.c… is nested more than 400 levels deep',
    )
    expect(state.get()).toEqual(initial())
  })
})

it('counts from the synced handle, and refuses to start on a state that is too deep', () => {
  const state = funState({ part: nest(MAX_DEPTH) as object })
  expect(() => bindYjs(state, new Y.Doc().getMap())).toThrow('more than 400 levels')
  expect(() => bindYjs(state.prop('part'), new Y.Doc().getMap())).not.toThrow()
})

describe.each(Object.entries(shapes))('%s at the limit', (_, wrap) => {
  const [first, second] = [0, 1].map((leaf) => nest(MAX_DEPTH - 1, wrap, leaf))

  it('are written, read, edited, deleted and restored through Yjs', () => {
    const [near, far] = [0, 1].map(() => bound<{ value: unknown }>({ value: null }))
    const manager = undoManagerOf(near)
    const expectFar = (value: unknown) => {
      sync(near, far)
      expect(JSON.stringify(far.state.get())).toBe(JSON.stringify({ value }))
      expect(JSON.stringify(far.map.toJSON())).toBe(JSON.stringify({ value }))
    }
    for (const value of [first, second, null]) {
      near.state.set({ value })
      expectFar(value)
    }
    manager.undo()
    expectFar(second)
  })

  it('are cloned, stored and compared', () => {
    const copy = decode(JSON.parse(JSON.stringify(encode(structuredClone(first)))))
    expect(keepIdentity(first, copy) === first).toBe(true)
  })
})
