// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { funState } from 'funlens'
import { Show, useValue, Value } from 'funlens/react'
import { Profiler } from 'react'
import { describe, expect, it } from 'vitest'
import { pageText, renderLog, takeComplaints } from './support.js'

describe('Show', () => {
  it('switches between children and fallback, and renders only when the answer flips', () => {
    const count = funState(0)
    const log = renderLog()
    function Parent() {
      log.note('parent')
      return (
        <Profiler id="show" onRender={log.note}>
          <Show when={count} fallback="none">
            some
          </Show>
        </Profiler>
      )
    }
    render(<Parent />)
    expect([log.take(), pageText()]).toEqual([['parent', 'show'], 'none'])
    act(() => count.set(1))
    act(() => count.set(2))
    expect([log.take(), pageText()]).toEqual([['show'], 'some'])
  })

  it('shows nothing, and no 0, without a fallback', () => {
    render(<Show when={funState(0)}>some</Show>)
    expect(pageText()).toBe('')
  })

  it('takes a function of state and props', () => {
    const count = funState(3)
    function Warning({ limit }) {
      return <Show when={() => count.get() - limit}>{(excess) => `${excess.get()} over`}</Show>
    }
    const { rerender } = render(<Warning limit={3} />)
    act(() => count.set(5))
    expect(pageText()).toBe('2 over')
    rerender(<Warning limit={1} />)
    expect(pageText()).toBe('4 over')
  })

  it('hands a function child a handle that can be written, and is never seen null', () => {
    const user = funState({ name: 'ada' })
    function Name({ user }) {
      const upper = useValue(user, ({ name }) => name.toUpperCase())
      return (
        <button onClick={() => user.prop('name').set('grace')}>{user.get().name + upper}</button>
      )
    }
    render(
      <Show when={user} fallback="nobody">
        {(present) => <Name user={present} />}
      </Show>,
    )
    fireEvent.click(screen.getByText('adaADA'))
    expect(pageText()).toBe('graceGRACE')
    act(() => user.set(null))
    expect(pageText()).toBe('nobody')
    act(() => user.set({ name: 'joan' }))
    expect(pageText()).toBe('joanJOAN')
  })
})

describe('Value', () => {
  it('follows a handle or a function without its parent', () => {
    const count = funState(1)
    const log = renderLog()
    function Parent() {
      log.note('parent')
      return (
        <>
          <Value of={count} />
          <Value of={() => count.get() * 2}>{(double) => <b>{double}</b>}</Value>
        </>
      )
    }
    render(<Parent />)
    act(() => count.set(4))
    expect([log.take(), pageText()]).toEqual([['parent'], '48'])
  })
})

it('names the prop that was given a value in place of a handle', () => {
  expect(() => render(<Show when={true} />)).toThrow(/<Show when> takes a handle.*boolean/)
  expect(() => render(<Value of={null} />)).toThrow(/<Value of> takes a handle.*null/)
  takeComplaints()
})
