import { getEventListeners } from 'node:events'
import { batch, funState, transaction } from 'funlens'
import { describe, expect, it, vi } from 'vitest'
import { heard } from './support/spies.js'

describe('a listener', () => {
  it('hears of a replacement, and of an edit inside it afterwards', () => {
    const app = funState({ a: { n: 0 } })
    const values = heard(app.prop('a'))
    app.prop('a').set({ n: 1 })
    app.at('a.n').set(2)
    expect(values).toEqual([{ n: 1 }, { n: 2 }])
  })

  it('is not called when a replaced ancestor leaves its value as it was', () => {
    const app = funState({ a: 1, b: 1 })
    const values = heard(app.prop('a'))
    app.set({ a: 1, b: 2 })
    expect(values).toEqual([])
  })

  it('sees only finished states', () => {
    const app = funState({ from: 10, to: 0 })
    const values = heard(app)
    transaction(() => {
      app.prop('from').set(0)
      app.prop('to').set(10)
    })
    expect(values).toEqual([{ from: 0, to: 10 }])
  })

  it('is called at once if it asks to be', () => {
    const listener = vi.fn()
    funState(1).subscribe(listener, { immediate: true })
    expect(listener.mock.calls).toEqual([[1, 1]])
  })

  it('is not called once removed during a notification, and waits if added during one', () => {
    const state = funState(0)
    const [removed, added] = [vi.fn(), vi.fn()]
    const stopFirst = state.subscribe(() => {
      stopFirst()
      stopSecond()
      state.subscribe(added)
    })
    const stopSecond = state.subscribe(removed)
    state.set(1)
    state.set(2)
    expect(removed).not.toHaveBeenCalled()
    expect(added.mock.calls).toEqual([[2, 1]])
  })
})

describe('with a signal', () => {
  it('is never subscribed if that has aborted already', () => {
    const state = funState(0)
    const listener = vi.fn()
    state.subscribe(listener, { signal: AbortSignal.abort(), immediate: true })
    state.set(1)
    expect(listener).not.toHaveBeenCalled()
  })

  it('stops when it aborts', () => {
    const state = funState(0)
    const [listener, controller] = [vi.fn(), new AbortController()]
    state.subscribe(listener, { signal: controller.signal })
    state.set(1)
    controller.abort()
    state.set(2)
    expect(listener).toHaveBeenCalledTimes(1)
  })

  it('leaves nothing on it after unsubscribing', () => {
    const { signal } = new AbortController()
    funState(0).subscribe(() => {}, { signal })()
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })
})

describe('listeners that go wrong', () => {
  const fail = (message) => () => {
    throw new Error(message)
  }

  it('do not starve the others, and the writer gets the error', () => {
    const state = funState(0)
    state.subscribe(fail('first'))
    const values = heard(state)
    expect(() => state.set(1)).toThrow('first')
    expect(() => state.set(2)).toThrow('first')
    expect(values).toEqual([1, 2])
  })

  it("lose no error, not even the batch's own", () => {
    const state = funState(0)
    state.subscribe(fail('first'))
    state.subscribe(fail('second'))
    const attempt = () =>
      batch(() => {
        state.set(1)
        throw new Error('own')
      })
    const errors = ['own', 'first', 'second'].map((message) => new Error(message))
    expect(attempt).toThrow(expect.objectContaining({ errors }))
  })

  it('are stopped when they write in a loop, and the store goes on working', () => {
    const state = funState(0)
    const stop = state.subscribe(() => state.mod((n) => n + 1))
    const values = heard(state)
    expect(() => state.set(1)).toThrow('in a loop')
    expect(values.at(-1)).toBe(state.get())
    stop()
    state.set(-1)
    expect(values.at(-1)).toBe(-1)
  })
})
