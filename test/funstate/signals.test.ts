import {
  batch,
  computed,
  effect,
  external,
  funState,
  initialValue,
  shallowEqual,
  untracked,
} from 'funlens'
import { describe, expect, it, vi } from 'vitest'
import { heard } from './support/spies.js'

describe('computed', () => {
  it.each([
    ['watched', heard],
    ['unwatched', () => {}],
  ])('runs again only when what it read has changed, %s', (_, watch) => {
    const [app, other] = [funState({ a: 1, b: 1 }), funState(1)]
    const fn = vi.fn(() => app.prop('a').get() + other.get() + app.prop('b').peek())
    const sum = computed(fn)
    watch(sum)
    sum.get()
    app.prop('b').set(2)
    expect([sum.get(), fn.mock.calls.length]).toEqual([3, 1])
    other.set(2)
    expect([sum.get(), fn.mock.calls.length]).toEqual([5, 2])
  })

  it('keeps its value across being watched and left', () => {
    const n = funState(1)
    const boxed = computed(() => ({ n: n.get() }))
    const value = boxed.get()
    boxed.subscribe(() => {})()
    expect(boxed.get()).toBe(value)
  })

  it('keeps the old value when equals says so', () => {
    const list = funState([1, 2])
    const odd = computed(() => list.get().filter((n) => n % 2), { equals: shallowEqual })
    const values = heard(odd)
    list.set([1, 4])
    list.set([3])
    expect(values).toEqual([[3]])
  })

  it('caches and rethrows its error until a source changes', () => {
    const text = funState('{')
    const parse = vi.fn(() => JSON.parse(text.get()))
    const parsed = computed(parse)
    expect(parsed.get).toThrow(SyntaxError)
    expect(parsed.get).toThrow(SyntaxError)
    expect(parse).toHaveBeenCalledTimes(1)
    text.set('1')
    expect(parsed.get()).toBe(1)
  })

  it('is an error, not a hang, when two read each other', () => {
    const a = computed(() => b.get())
    const b = computed(() => a.get())
    expect(a.get).toThrow('depends on itself')
    expect(() => heard(b)).toThrow('depends on itself')
  })

  it.each(['a', 'b'])(
    'finds a cycle that forms later, and recovers, while %s is watched',
    (name) => {
      const loops = funState(false)
      const a = computed(() => (loops.get() ? b.get() : 0))
      const b = computed(() => a.get() + 10)
      const values = []
      const stop = effect(() => {
        try {
          values.push({ a, b }[name].get() % 10)
        } catch (error) {
          values.push(error.message)
        }
      })
      loops.set(true)
      loops.set(false)
      stop()
      expect(values).toEqual([0, 'funlens: a computed depends on itself.', 0])
    },
  )

  it('can be watched, updated and left at the end of a chain of 50,000', () => {
    const head = funState(0)
    let end = head
    for (let i = 0; i < 50_000; i++) {
      const previous = end
      end = computed(() => previous.get() + 1)
      end.get()
    }
    const listener = vi.fn()
    const stop = end.subscribe(listener)
    head.set(1)
    stop()
    head.set(2)
    expect(listener.mock.calls).toEqual([[50_001, 50_000]])
  })
})

describe('effect', () => {
  it('does not stop the others when it throws, and runs again later', () => {
    const n = funState(0)
    const seen = []
    effect(() => {
      if (n.get() === 1) throw new Error('one')
      seen.push(`first ${n.get()}`)
    })
    effect(() => void seen.push(`second ${n.get()}`))
    seen.length = 0
    expect(() => n.set(1)).toThrow('one')
    n.set(2)
    expect(seen).toEqual(['second 1', 'first 2', 'second 2'])
  })

  it('is gone if its first run throws', () => {
    const n = funState(0)
    const fn = vi.fn(() => n.get().missing.property)
    expect(() => effect(fn)).toThrow(TypeError)
    n.set(1)
    expect(fn).toHaveBeenCalledTimes(1)
  })

  it('runs again after writing to what it read, until that settles', () => {
    const n = funState(0)
    effect(() => n.set(Math.min(n.get() + 1, 5)))
    expect(n.get()).toBe(5)
    expect(() => effect(() => n.set(n.get() + 1))).toThrow('in a loop')
  })

  it('is not run with a stale value when its owner is about to dispose of it', () => {
    const user = funState({ name: 'Ada' })
    const names = []
    effect(() => {
      // The inner effect reads first, and so is the first to be queued.
      if (user.peek()) effect(() => void names.push(user.get().name))
      user.get()
    })
    user.set(null)
    expect(names).toEqual(['Ada'])
  })

  it('ignores what is read untracked, and a write that is undone in its batch', () => {
    const [a, b] = [funState(0), funState(0)]
    const fn = vi.fn(() => void [a.get(), untracked(b.get)])
    effect(fn)
    b.set(1)
    batch(() => {
      a.set(1)
      a.set(a.get() - 1)
    })
    expect(fn).toHaveBeenCalledTimes(1)
  })
})

describe('external', () => {
  function outside() {
    const source = { value: { width: 1 }, listeners: new Set(), subscriptions: 0 }
    source.readable = external(
      () => source.value,
      (changed) => {
        source.subscriptions++
        source.listeners.add(changed)
        return () => source.listeners.delete(changed)
      },
    )
    source.set = (width) => {
      source.value = { width }
      source.listeners.forEach((changed) => changed())
    }
    return source
  }

  it('is read afresh, and never subscribed, while nothing watches it', () => {
    const source = outside()
    const double = computed(() => source.readable.prop('width').get() * 2)
    const text = computed(() => `${double.get()}`)
    expect(text.get()).toBe('2')
    source.set(2)
    expect(text.get()).toBe('4')
    batch(() => {
      text.get()
      source.set(3)
      expect(text.get()).toBe('6')
    })
    expect(source.subscriptions).toBe(0)
  })

  it('has the initial value that it is given, and is not read for it', () => {
    const read = vi.fn(() => 'dark')
    const theme = external(read, vi.fn(), () => 'light')
    expect(initialValue(computed(() => theme.get().toUpperCase()))).toBe('LIGHT')
    expect(read).not.toHaveBeenCalled()
  })

  it('is not trusted to stand still once its last watcher has left', () => {
    const source = outside()
    const width = computed(() => source.readable.get().width)
    const stop = source.readable.subscribe(() => {})
    width.get()
    stop()
    source.set(2)
    expect(width.get()).toBe(2)
  })

  it('is subscribed once while watched, through computeds too', () => {
    const source = outside()
    const width = source.readable.prop('width')
    width.get()
    source.set(2)
    const values = []
    const stops = [width.subscribe((...pair) => values.push(pair)), effect(() => void width.get())]
    source.set(3)
    expect([values, source.subscriptions]).toEqual([[[3, 2]], 1])
    stops.forEach((stop) => stop())
    expect(source.listeners.size).toBe(0)
    source.set(4)
    expect(width.get()).toBe(4)
  })
})
