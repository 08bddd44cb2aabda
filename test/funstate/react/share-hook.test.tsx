// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { shareHook } from 'funlens/react'
import { createContext, StrictMode, useContext, useState } from 'react'
import { describe, expect, it } from 'vitest'
import { pageText, renderLog, takeComplaints } from './support.js'

/** A shared hook that returns whatever `publish` was last given. */
function published(initial) {
  const setters = renderLog()
  const { Provider, useShared } = shareHook(function usePublished() {
    const [value, setValue] = useState(initial)
    setters.note(setValue)
    return value
  })
  let set
  const publish = (value) => act(() => (set ??= setters.take()[0])(value))
  return { Provider, useShared, publish }
}

describe('the provider', () => {
  it('gives its props to the hook, which sees the contexts above and runs once for all', () => {
    const Unit = createContext('')
    const log = renderLog()
    const { Provider, useShared } = shareHook(function useLength(props) {
      log.note(props)
      return props.amount + useContext(Unit)
    })
    function Length() {
      return <>{useShared()};</>
    }
    const page = (amount) => (
      <Unit.Provider value="cm">
        <Provider amount={amount}>
          <Length />
          <Length />
        </Provider>
      </Unit.Provider>
    )
    render(page(1)).rerender(page(2))
    expect([pageText(), log.take()]).toEqual(['2cm;2cm;', [{ amount: 1 }, { amount: 2 }]])
  })

  it('has a state of its own, and the nearest wins, under StrictMode too', () => {
    const log = renderLog()
    const { Provider, useShared } = shareHook(function useCount({ start }) {
      return useState(start)
    })
    function Count() {
      const [count, setCount] = useShared()
      log.note(setCount)
      return <>{count};</>
    }
    render(
      <StrictMode>
        <Provider start={1}>
          <Count />
          <Provider start={5}>
            <Count />
          </Provider>
        </Provider>
      </StrictMode>,
    )
    act(() => log.take().at(-1)(6))
    expect(pageText()).toBe('1;6;')
  })

  it('is asked for by name when it is missing', () => {
    const { useShared } = published(0)
    function Orphan() {
      return <>{useShared()}</>
    }
    expect(() => render(<Orphan />)).toThrow(/Provider of shareHook\(usePublished\)/)
    takeComplaints()
  })
})

describe('useShared', () => {
  /** Mounts a component that shows `show(useShared(selection), props)`. */
  function mount(initial, selection, show) {
    const { Provider, useShared, publish } = published(initial)
    const log = renderLog()
    function User(props) {
      const text = show(useShared(selection), props)
      log.note(text)
      return <>{text}</>
    }
    const { rerender } = render(<User />, { wrapper: Provider })
    return { log, publish, rerender: (props) => rerender(<User {...props} />) }
  }

  it.each([
    ['a selector', ({ a }) => ({ a })],
    ['a list of keys', ['a']],
    ['nothing', undefined],
  ])('renders only for what it uses when given %s', (_, selection) => {
    const { log, publish } = mount({ a: 1, b: 1 }, selection, ({ a }) => a)
    publish({ a: 1, b: 2 })
    publish({ a: 2, b: 2 })
    publish({ a: 2, b: 3 })
    expect(log.take()).toEqual([1, 2])
  })

  it('gives only the listed keys', () => {
    mount({ a: 1, b: 2, c: 3 }, ['a', 'c'], (picked) => JSON.stringify(picked))
    expect(pageText()).toBe('{"a":1,"c":3}')
  })

  it('has the present value of a property that is first read later, and follows it from then', () => {
    const first = { a: 'a', b: 'b' }
    const { publish, rerender } = mount(first, undefined, (shared, { name = 'a' }) => shared[name])
    publish({ a: 'a', b: 'B' })
    rerender({ name: 'b' })
    expect(pageText()).toBe('B')
    publish(first)
    expect(pageText()).toBe('b')
  })

  it('follows the keys of a frozen result that is spread', () => {
    const show = (shared) => JSON.stringify({ ...shared })
    const { log, publish } = mount(Object.freeze({ a: 1 }), undefined, show)
    publish(Object.freeze({ a: 1 }))
    publish(Object.freeze({ a: 1, b: 2 }))
    expect(log.take()).toEqual(['{"a":1}', '{"a":1,"b":2}'])
  })

  it('follows `in`', () => {
    const { log, publish } = mount({}, undefined, (shared) => String('a' in shared))
    publish({ b: 1 })
    publish({ a: undefined })
    expect(log.take()).toEqual(['false', 'true'])
  })

  it('gives any other result as it is', () => {
    const { log, publish } = mount(null, undefined, (shared) => String(shared?.get('a')))
    publish(new Map([['a', 1]]))
    publish({ get: () => 2 })
    expect(log.take()).toEqual(['undefined', '1', '2'])
  })
})
