// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { batch, byId, computed, external, funState, remove, transaction } from 'funlens'
import { useValue } from 'funlens/react'
import { memo, startTransition, StrictMode, Suspense, useLayoutEffect, useState } from 'react'
import { Signal } from 'signal-polyfill'
import { describe, expect, it } from 'vitest'
import { Boundary, gate, isCollected, pageText, renderLog, settle } from './support.js'
import { takeComplaints, watchedSource } from './support.js'

/** Shows what `useValue` gives for these arguments, and notes it on each render. */
function Probe({ log, source, select, equals }) {
  const value = useValue(source, select, equals)
  log?.note(value)
  return <>{JSON.stringify(value)}</>
}

describe('on a handle', () => {
  it('renders for its own part, and for no other', () => {
    const app = funState({ a: 1, b: 1 })
    const log = renderLog()
    render(<Probe log={log} source={app.prop('a')} />)
    act(() => app.prop('b').set(2))
    act(() => app.prop('a').set(2))
    act(() => app.set({ a: 2, b: 3 }))
    expect(log.take()).toEqual([1, 2])
  })

  it('does not render for writes that are undone or rolled back', () => {
    const count = funState(0)
    const log = renderLog()
    render(<Probe log={log} source={count} />)
    const refused = () => {
      count.set(5)
      throw new Error('refused')
    }
    act(() => batch(() => [1, 0].forEach((n) => count.set(n))))
    act(() => expect(() => transaction(refused)).toThrow('refused'))
    expect(log.take()).toEqual([0])
  })

  it('gives the very value that the store holds, even one that equals the last', () => {
    const list = funState([1])
    const log = renderLog()
    render(<Probe log={log} source={list} />)
    act(() => list.set([1]))
    expect(log.take().at(-1)).toBe(list.get())
  })

  it('gives a function that is the value, without calling it', () => {
    const callback = () => 'called'
    const log = renderLog()
    render(<Probe log={log} source={funState({ callback }).prop('callback')} />)
    expect(log.take()).toEqual([callback])
  })

  it('takes up another handle in the same render, and lets go of the first', () => {
    const app = funState({ a: 'a', b: 'b' })
    const log = renderLog()
    const { rerender } = render(<Probe log={log} source={app.prop('a')} />)
    rerender(<Probe log={log} source={app.prop('b')} />)
    act(() => app.prop('a').set('A'))
    act(() => app.prop('b').set('B'))
    expect(log.take()).toEqual(['a', 'b', 'B'])
  })

  it('sees a write that is made between its render and its subscription', () => {
    const count = funState(0)
    function Writer() {
      useLayoutEffect(() => count.set(1), [])
      return <Probe source={count} />
    }
    render(<Writer />)
    expect(pageText()).toBe('1')
  })

  it('names the mistake when it is given a value', () => {
    expect(() => render(<Probe source={[1]} />)).toThrow(/useValue\(\) takes a handle.*object/)
    takeComplaints()
  })
})

describe('with a selector', () => {
  it('neither loops nor renders again when it returns a new [a, b] each time', () => {
    const app = funState({ a: 1, b: 2, c: 3 })
    const log = renderLog()
    function Pair() {
      const pair = useValue(app, ({ a, b }) => [a, b])
      log.note(pair)
      return <>{pair}</>
    }
    render(<Pair />)
    act(() => app.prop('c').set(4))
    act(() => app.prop('b').set(5))
    expect(log.take()).toEqual([
      [1, 2],
      [1, 5],
    ])
  })

  it('keeps an equal selection the same object from one selector to the next', () => {
    const app = funState({ a: 1 })
    const log = renderLog()
    const { rerender } = render(<Probe log={log} source={app} select={({ a }) => ({ a })} />)
    rerender(<Probe log={log} source={app} select={({ a }) => ({ a })} />)
    const [first, second] = log.take()
    expect(second).toBe(first)
  })

  it('takes up another selector in the same render', () => {
    const list = funState(['a', 'b'])
    const log = renderLog()
    function Item({ at }) {
      const item = useValue(list, (items) => items[at])
      log.note(item)
      return <>{item}</>
    }
    render(<Item at={0} />).rerender(<Item at={1} />)
    expect(log.take()).toEqual(['a', 'b'])
  })

  it('compares with `equals`, which is given two selections', () => {
    const name = funState('ada')
    const log = renderLog()
    const sameLetters = (a, b) => a.toLowerCase() === b.toLowerCase()
    render(<Probe log={log} source={name} equals={sameLetters} />)
    act(() => name.set('ADA'))
    act(() => name.set('Grace'))
    expect(log.take()).toEqual(['ada', 'Grace'])
  })

  it('does not loop on a selection that never equals the last', () => {
    const count = funState(0)
    const log = renderLog()
    function Nested() {
      const { deep } = useValue(count, (n) => ({ deep: { n } }))
      log.note(deep.n)
      return <>{deep.n}</>
    }
    render(<Nested />)
    act(() => count.set(1))
    expect(log.take()).toEqual([0, 1])
  })

  it('follows other readables that the selector reads', () => {
    const [price, rate] = [funState(10), funState(2)]
    render(<Probe source={price} select={(amount) => amount * rate.get()} />)
    act(() => rate.set(3))
    expect(pageText()).toBe('30')
  })

  it('unmounts a row that selects item.text when the item is deleted, and nothing throws', () => {
    const items = funState([
      { id: 1, text: 'a' },
      { id: 2, text: 'b' },
    ])
    const Row = memo(function Row({ id }) {
      return <>{useValue(items, (all) => all.find((item) => item.id === id).text)}</>
    })
    function List() {
      const ids = useValue(items, (all) => all.map((item) => item.id))
      return ids.map((id) => <Row key={id} id={id} />)
    }
    render(<List />)
    act(() => remove(items.focus(byId(1))))
    expect(pageText()).toBe('b')
  })
})

describe('on a function', () => {
  it('follows what the function read last, in any store', () => {
    const [useFirst, first, second] = [funState(true), funState('a'), funState('b')]
    const log = renderLog()
    render(<Probe log={log} source={() => (useFirst.get() ? first.get() : second.get())} />)
    act(() => second.set('B'))
    act(() => useFirst.set(false))
    act(() => first.set('A'))
    expect(log.take()).toEqual(['a', 'B'])
  })

  it('compares its result shallowly', () => {
    const count = funState(1)
    const log = renderLog()
    render(<Probe log={log} source={() => ({ isOdd: count.get() % 2 === 1 })} />)
    act(() => count.set(3))
    expect(log.take()).toEqual([{ isOdd: true }])
  })

  it('keeps a source watched while the function is replaced on each render', () => {
    const { readable, events } = watchedSource('x')
    const { rerender, unmount } = render(<Probe source={() => readable.get()} />)
    rerender(<Probe source={() => readable.get()} />)
    expect(events).toEqual(['watch'])
    unmount()
    expect(events).toEqual(['watch', 'release'])
  })
})

describe('errors', () => {
  const positive = (n) => {
    if (n < 0) throw new Error('negative')
    return n
  }

  it.each([
    ['selector', (count) => ({ source: count, select: positive })],
    ['computed', (count) => ({ source: computed(() => positive(count.get())) })],
  ])("sends a %s's error to the boundary, and not to the writer", (_, propsFor) => {
    const count = funState(1)
    render(
      <Boundary>
        <Probe {...propsFor(count)} />
      </Boundary>,
    )
    act(() => count.set(-1))
    expect(pageText()).toBe('caught: negative')
    takeComplaints()
  })

  it('shows no error that was mended before the render', () => {
    const count = funState(1)
    render(<Probe source={count} select={positive} />)
    act(() => [-1, 2].forEach((n) => count.set(n)))
    expect(pageText()).toBe('2')
  })
})

describe('concurrent rendering', () => {
  it('works under StrictMode, and leaves no watcher', () => {
    const { readable, events } = watchedSource('x')
    const count = funState(0)
    const source = () => readable.get() + count.get()
    const { unmount } = render(<Probe source={source} />, { wrapper: StrictMode })
    act(() => count.set(1))
    expect(pageText()).toBe('"x1"')
    unmount()
    expect(events).toEqual(['watch', 'release', 'watch', 'release'])
  })

  it('watches nothing from a render that never commits', () => {
    const { readable, events } = watchedSource('x')
    const { pass } = gate()
    function Waiting() {
      const value = useValue(readable)
      pass()
      return <>{value}</>
    }
    render(
      <Suspense fallback="waiting">
        <Waiting />
      </Suspense>,
    )
    expect([pageText(), events]).toEqual(['waiting', []])
  })

  it('follows the committed handle while a transition to another is suspended', async () => {
    const app = funState({ a: 'a', b: 'b' })
    const door = gate()
    const controls = renderLog()
    function Page() {
      const [key, setKey] = useState('a')
      controls.note(setKey)
      const value = useValue(() => app.prop(key).get())
      if (key === 'b') door.pass()
      return <>{value}</>
    }
    render(<Page />, { wrapper: Suspense })
    const [setKey] = controls.take()
    await settle(() => startTransition(() => setKey('b')))
    await settle(() => app.set({ a: 'A', b: 'B' }))
    expect(pageText()).toBe('A')
    await settle(door.open)
    expect(pageText()).toBe('B')
  })
})

it('leaves nothing of an unmounted component in the store', async () => {
  const app = funState({ count: 0 })
  const log = renderLog()
  function Boxed() {
    log.note(new WeakRef(useValue(app, ({ count }) => ({ count }))))
    return null
  }
  const { rerender } = render(<Boxed />)
  const [selection] = log.take()
  expect(await isCollected(selection)).toBe(false)
  // React keeps the tree before the present one.
  for (const next of [<i />, <b />]) rerender(next)
  expect(await isCollected(selection)).toBe(true)
  expect(app.get()).toEqual({ count: 0 })
})

it('reads a TC39 signal through `external`, as the docs show', async () => {
  const fromSignal = (signal) =>
    external(
      () => signal.get(),
      (changed) => {
        const watcher = new Signal.subtle.Watcher(() =>
          queueMicrotask(() => {
            watcher.watch()
            changed()
          }),
        )
        watcher.watch(signal)
        return () => watcher.unwatch(signal)
      },
    )
  const count = new Signal.State(1)
  const double = new Signal.Computed(() => count.get() * 2)
  const { unmount } = render(<Probe source={fromSignal(double)} />)
  await settle(() => count.set(2))
  await settle(() => count.set(3))
  expect(pageText()).toBe('6')
  unmount()
  expect(Signal.subtle.hasSinks(double)).toBe(false)
})
