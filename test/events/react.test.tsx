// @vitest-environment jsdom
import { cleanup, render } from '@testing-library/react'
import { createEvents } from 'funlens/events'
import { createEventMethod } from 'funlens/events/react'
import { StrictMode, useEffect } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, expect, it, vi } from 'vitest'

afterEach(cleanup)

function setUp() {
  const bus = createEvents<{ who: () => string | Promise<string>; where: () => string }>()
  const on = vi.spyOn(bus, 'on')
  const { emitEvent, useEventListener } = createEventMethod(bus)
  const signals: AbortSignal[] = []
  function Answerer({ text, name = 'who' }: { text: string; name?: 'who' | 'where' }) {
    useEventListener(name, (_, signal) => (signals.push(signal), text))
    return null
  }
  return { on, emitEvent, useEventListener, Answerer, signals }
}

it('sees the latest props without subscribing again', async () => {
  const { on, emitEvent, Answerer, signals } = setUp()
  const { rerender } = render(<Answerer text="Ada" />)
  expect(await emitEvent('who')).toEqual(['Ada'])
  rerender(<Answerer text="Grace" />)
  expect(await emitEvent('who')).toEqual(['Grace'])
  expect(on).toHaveBeenCalledOnce()
  expect(signals[0].aborted).toBe(false)
})

it('listens once under StrictMode, with a signal that aborts on unmounting', async () => {
  const { emitEvent, Answerer, signals } = setUp()
  const { unmount } = render(<Answerer text="Ada" />, { wrapper: StrictMode })
  expect(await emitEvent('who')).toEqual(['Ada'])
  expect(signals.map((signal) => signal.aborted)).toEqual([false])
  unmount()
  expect(signals[0].aborted).toBe(true)
  expect(await emitEvent('who')).toEqual([])
})

it('moves to another event when the name changes', async () => {
  const { emitEvent, Answerer } = setUp()
  render(<Answerer text="Ada" />).rerender(<Answerer text="London" name="where" />)
  expect([await emitEvent('who'), await emitEvent('where')]).toEqual([[], ['London']])
})

it('hears what a child emits from its first effect', async () => {
  const { emitEvent, useEventListener } = setUp()
  let answers
  function Child() {
    useEffect(() => void (answers = emitEvent('who')), [])
    return null
  }
  function Parent() {
    useEventListener('who', () => 'parent')
    return <Child />
  }
  render(<Parent />)
  expect(await answers).toEqual(['parent'])
})

it('stops waiting for a component that unmounts before it answers', async () => {
  const { emitEvent, useEventListener } = setUp()
  function Dialog() {
    useEventListener('who', () => new Promise(() => {}))
    return null
  }
  const { unmount } = render(<Dialog />)
  const answers = emitEvent('who')
  unmount()
  expect(await answers).toEqual([])
})

it('subscribes nothing in a server render', () => {
  const { on, Answerer } = setUp()
  renderToString(<Answerer text="Ada" />)
  expect(on).not.toHaveBeenCalled()
})
