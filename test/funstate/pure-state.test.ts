import { byId, computed, funState, insert, intercept, pureState, transaction } from 'funlens'
import { expect, it } from 'vitest'
import { commitsOf, heard, rows } from './support/spies.js'

/** A store in the manner of Redux, and a FunState over it. */
function mirrored(state, amend = (next) => next) {
  const listeners = new Set()
  const engine = {
    getState: () => state,
    modState(fn) {
      state = amend(fn(state))
      listeners.forEach((listener) => listener())
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
  return { engine, listeners, app: pureState(engine) }
}

it('writes through to the engine, and never changes a state that it gave it', () => {
  const { engine, app } = mirrored({ list: rows(1) })
  app.prop('list').focus(byId(1)).prop('done').set(true)
  const first = engine.getState()
  insert(app.prop('list'), { id: 2 })
  expect(first).toEqual({ list: [{ id: 1, done: true }] })
  expect(engine.getState()).toBe(app.get())
  expect(app.get().list).toHaveLength(2)
})

it('follows the engine, and subscribes to it only while watched', () => {
  const { engine, listeners, app } = mirrored({ a: 0, b: 0 })
  const double = computed(() => app.prop('a').get() * 2)
  double.get()
  engine.modState((state) => ({ ...state, a: 1 }))
  expect([double.get(), listeners.size]).toEqual([2, 0])

  const values = []
  const stop = double.subscribe((value) => values.push(value))
  engine.modState((state) => ({ ...state, b: 1 }))
  engine.modState((state) => ({ ...state, a: 2 }))
  app.prop('a').set(3)
  expect([values, listeners.size]).toEqual([[4, 6], 1])
  stop()
  expect(listeners.size).toBe(0)
})

it('leaves the last word to the engine', () => {
  const { app } = mirrored({ n: 0 }, ({ n }) => ({ n: Math.min(n, 10) }))
  const values = heard(app.prop('n'))
  app.prop('n').set(99)
  expect(values).toEqual([10])
})

it('takes part in transactions', () => {
  const { engine, app } = mirrored({ n: 0 })
  const [root, other] = [engine.getState(), funState(0)]
  intercept(other, () => {
    throw new Error('refused')
  })
  expect(() => transaction(() => (app.prop('n').set(1), other.set(1)))).toThrow('refused')
  expect(engine.getState()).toBe(root)
})

it("reports the engine's own changes as commits", () => {
  const { engine, app } = mirrored({ n: 0 })
  const commits = commitsOf(app)
  engine.modState(() => ({ n: 1 }))
  expect(commits[0].changes).toEqual([{ type: 'set', path: ['n'], value: 1, previous: 0 }])
})

it('does not write over a change that the engine has yet to tell it of', () => {
  const { engine, listeners, app } = mirrored({ n: 0, log: 0 })
  listeners.add(() => app.prop('log').set(app.prop('n').get()))
  const values = [heard(app.prop('n')), heard(app.prop('log'))]
  engine.modState((state) => ({ ...state, n: 1 }))
  expect(engine.getState()).toEqual({ n: 1, log: 1 })
  expect(values).toEqual([[1], [1]])
})
