// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { funState } from 'funlens'
import { useComputed, useReadable, useSignalEffect, useValue, Value } from 'funlens/react'
import { StrictMode, Suspense } from 'react'
import { describe, expect, it } from 'vitest'
import { gate, pageText, renderLog } from './support.js'

describe('useComputed', () => {
  it('follows state without rendering its component, and props in the same render', () => {
    const count = funState(1)
    const log = renderLog()
    function Scaled({ by }) {
      log.note(by)
      return <Value of={useComputed(() => count.get() * by)} />
    }
    const { rerender } = render(<Scaled by={2} />)
    act(() => count.set(5))
    expect([log.take(), pageText()]).toEqual([[2], '10'])
    rerender(<Scaled by={3} />)
    expect(pageText()).toBe('15')
  })

  it('keeps its cache until one of its deps changes', () => {
    const log = renderLog()
    function Costly({ input, other }) {
      const result = useComputed(() => log.note(input), [input])
      return <>{[useValue(result), other]}</>
    }
    const { rerender } = render(<Costly input="a" other={1} />)
    rerender(<Costly input="a" other={2} />)
    rerender(<Costly input="b" other={2} />)
    expect(log.take()).toEqual(['a', 'b'])
  })
})

describe('useSignalEffect', () => {
  it('runs for state, with the latest props, and cleans up', () => {
    const count = funState(1)
    const log = renderLog()
    function Logger({ label }) {
      useSignalEffect(() => {
        log.note(label + count.get())
        return () => log.note('clean')
      })
      return null
    }
    const { rerender, unmount } = render(<Logger label="a" />)
    rerender(<Logger label="b" />)
    count.set(2)
    unmount()
    count.set(3)
    expect(log.take()).toEqual(['a1', 'clean', 'b2', 'clean'])
  })

  it('runs again for its deps, and once for each write under StrictMode', () => {
    const app = funState({ a: 'a', b: 'b' })
    const log = renderLog()
    function Logger({ of }) {
      useSignalEffect(() => log.note(of.get()), [of])
      return null
    }
    const { rerender } = render(<Logger of={app.prop('a')} />, { wrapper: StrictMode })
    log.take()
    rerender(<Logger of={app.prop('b')} />)
    app.set({ a: 'A', b: 'B' })
    expect(log.take()).toEqual(['b', 'B'])
  })
})

describe('useReadable', () => {
  function mount(value) {
    const log = renderLog()
    function Owner({ value, door }) {
      log.note(useReadable(value))
      door?.pass()
      return null
    }
    const { rerender } = render(<Owner value={value} />, { wrapper: Suspense })
    return { log, rerender: (props) => rerender(<Owner {...props} />) }
  }

  it('is one readable, which takes each value that commits', () => {
    const { log, rerender } = mount(1)
    const [readable] = log.take()
    const heard = []
    readable.subscribe((value) => heard.push(value))
    rerender({ value: 2 })
    rerender({ value: 2 })
    rerender({ value: 3, door: gate() })
    expect(heard).toEqual([2])
    expect(new Set(log.take())).toEqual(new Set([readable]))
  })

  it('neither freezes a prop nor calls it', () => {
    const ref = { current: null }
    const { log, rerender } = mount(ref)
    const [readable] = log.take()
    expect([readable.get(), Object.isFrozen(ref)]).toEqual([ref, false])
    rerender({ value: Math.random })
    expect(readable.get()).toBe(Math.random)
  })
})
