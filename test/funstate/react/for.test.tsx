// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { byId, computed, entry, funState, insert, move, remove } from 'funlens'
import { For, useFunState, useValue } from 'funlens/react'
import * as React from 'react'
import { describe, expect, it } from 'vitest'
import { isCollected, isReact18, pageText, renderLog, takeComplaints } from './support.js'

const rowsOf = (letters) => [...letters].map((id) => ({ id, text: id }))
const showText = (row) => row.get().text

/** A row function that notes each call. */
function logged() {
  const log = renderLog()
  const row = (handle, id) => {
    log.note(id)
    return handle.get().text
  }
  return { log, row }
}

describe('on a list', () => {
  it('renders one of 10,000 rows for an edit, and neither reads nor copies the list', () => {
    let idReads = 0
    const counted = (id) => ({
      text: '',
      get id() {
        idReads++
        return id
      },
    })
    const list = funState(Array.from({ length: 10_000 }, (_, id) => counted(id)))
    const { log, row } = logged()
    render(<For each={list}>{row}</For>)
    // The first write copies the list, which the caller still holds.
    act(() => list.focus(byId(0)).prop('text').set('first'))
    log.take()
    idReads = 0

    let copies = 0
    const { slice } = Array.prototype
    Array.prototype.slice = function (...range) {
      if (this.length === 10_000) copies++
      return slice.apply(this, range)
    }
    try {
      for (const id of [5000, 9999]) act(() => list.focus(byId(id)).prop('text').set('!'))
      expect([log.take(), copies]).toEqual([[5000, 9999], 0])
      expect(idReads).toBeLessThan(10)
      // The count does see a copy: reading the list makes the next write pay for one.
      list.get()
      act(() => list.focus(byId(1)).prop('text').set('!'))
      expect(copies).toBe(1)
    } finally {
      Array.prototype.slice = slice
    }
    expect(pageText()).toBe('first!!!')
  })

  it('renders no row for a reorder or a removal, and only the new one for an insert', () => {
    const list = funState(rowsOf('abcd'))
    const { log, row } = logged()
    render(<For each={list}>{row}</For>)
    log.take()
    act(() => list.mod((rows) => rows.toReversed()))
    act(() => move(list.focus(byId('a')), list, 1))
    expect(pageText()).toBe('dacb')
    for (const id of 'dac') act(() => remove(list.focus(byId(id))))
    act(() => insert(list, { id: 'e', text: 'e' }, 0))
    expect([log.take(), pageText()]).toEqual([['e'], 'eb'])
  })

  it('keeps focus and what was typed through a reorder', () => {
    const list = funState(rowsOf('abc'))
    render(<For each={list}>{(_, id) => <input aria-label={id} />}</For>)
    const input = screen.getByLabelText('a')
    input.focus()
    fireEvent.change(input, { target: { value: 'typed' } })
    act(() => move(list.focus(byId('a')), list))
    expect(screen.getAllByRole('textbox')[2]).toBe(input)
    expect([document.activeElement, input.value]).toEqual([input, 'typed'])
  })

  it('does not render its parent', () => {
    const list = funState(rowsOf('a'))
    const log = renderLog()
    function Parent() {
      log.note('parent')
      return <For each={list}>{showText}</For>
    }
    render(<Parent />)
    act(() => list.set(rowsOf('xy')))
    expect([log.take(), pageText()]).toEqual([['parent'], 'xy'])
  })

  it('hands out handles that write to their row wherever it has moved', () => {
    const list = funState(rowsOf('abc'))
    function Row({ row }) {
      return <button onClick={() => row.prop('text').set('B')}>{row.prop('text').get()}</button>
    }
    render(<For each={list}>{(row) => <Row row={row} />}</For>, { wrapper: React.StrictMode })
    act(() => remove(list.focus(byId('a'))))
    fireEvent.click(screen.getByText('b'))
    expect(pageText()).toBe('Bc')
  })

  it('follows the props that the row function closes over, and skips memoised rows', () => {
    const list = funState(rowsOf('abc'))
    const log = renderLog()
    const Row = React.memo(function Row({ row, isChosen }) {
      log.note(row.get().id)
      return <>{isChosen ? `[${row.get().text}]` : row.get().text}</>
    })
    function List({ chosen }) {
      const rows = useFunState(list)
      return <For each={rows}>{(row, id) => <Row row={row} isChosen={id === chosen} />}</For>
    }
    const { rerender } = render(<List chosen="a" />)
    log.take()
    rerender(<List chosen="b" />)
    expect(log.take()).toEqual(['a', 'b'])
    act(() => list.at('2.text').set('C'))
    expect([log.take(), pageText()]).toEqual([['c'], 'a[b]C'])
  })

  it('takes up another list, and keeps the rows that both have mounted', () => {
    const [first, second] = [funState(rowsOf('ab')), funState([{ id: 'b', text: 'B' }])]
    const row = (handle) => <p>{handle.get().text}</p>
    const { rerender } = render(<For each={first}>{row}</For>)
    const paragraph = screen.getByText('b')
    rerender(<For each={second}>{row}</For>)
    expect(screen.getByText('B')).toBe(paragraph)
    expect(pageText()).toBe('B')
  })

  it('tells rows apart by another property, and 1 from "1"', () => {
    const list = funState([1, '1'].map((code) => ({ code, text: typeof code })))
    render(
      <For each={list} by="code">
        {showText}
      </For>,
    )
    expect(pageText()).toBe('numberstring')
  })

  it('shows the fallback while the list is empty or missing', () => {
    const app = funState({ user: null })
    render(
      <For each={app.at('user.posts')} fallback="none">
        {showText}
      </For>,
    )
    const seen = [pageText()]
    for (const posts of [rowsOf('a'), []]) {
      act(() => app.prop('user').set({ posts }))
      seen.push(pageText())
    }
    expect(seen).toEqual(['none', 'a', 'none'])
  })

  it('nests', () => {
    const board = funState([
      { id: 1, cards: rowsOf('ab') },
      { id: 2, cards: [] },
    ])
    const column = (handle) => (
      <>
        (<For each={handle.prop('cards')}>{showText}</For>)
      </>
    )
    render(<For each={board}>{column}</For>)
    act(() => move(board.at('0.cards').focus(byId('a')), board.at('1.cards')))
    expect(pageText()).toBe('(b)(a)')
    act(() => remove(board.focus(byId(1))))
    expect(pageText()).toBe('(a)')
  })

  it('says what to do when rows have no id, or `each` is no handle', () => {
    expect(() => render(<For each={funState([{ slug: 'a' }])}>{showText}</For>)).toThrow(
      /tells rows apart by "id".*by="slug"/,
    )
    expect(() => render(<For each={rowsOf('a')}>{showText}</For>)).toThrow(
      /<For each> takes a handle/,
    )
    takeComplaints()
  })
})

describe('a removed row', () => {
  function Row({ row }) {
    const mark = React.useContext(Mark)
    const upper = useValue(row.prop('text'), (text) => text.toUpperCase())
    const own = useFunState(row.prop('text'))
    return <>{[row.get().text, upper, own.get().length, mark].join('')}</>
  }
  const Mark = React.createContext(';')
  const row = (handle) => <Row row={handle} />

  it('unmounts without rendering undefined, even if it was edited in the same event', () => {
    const list = funState(rowsOf('ab'))
    render(<For each={list}>{row}</For>)
    act(() => {
      list.at('0.text').set('edited')
      remove(list.prop(0))
    })
    expect(pageText()).toBe('bB1;')
  })

  it('can still be read by its cleanups, and writes nothing', () => {
    const list = funState(rowsOf('ab'))
    const log = renderLog()
    function Leaving({ row }) {
      React.useEffect(() => () => log.note(row), [row])
      return null
    }
    render(<For each={list}>{(handle) => <Leaving row={handle} />}</For>)
    act(() => remove(list.prop(0)))
    const [gone] = log.take()
    expect([gone.get().text, gone.prop('text').peek()]).toEqual(['a', 'a'])
    gone.prop('text').set('ghost')
    expect(list.get()).toEqual(rowsOf('b'))
    expect(takeComplaints()).toEqual([expect.stringContaining('changed nothing')])
  })

  it.skipIf(isReact18)('keeps its last value in a hidden Activity, which is not subscribed', () => {
    const list = funState(rowsOf('ab'))
    const rows = <For each={list}>{row}</For>
    const page = (mode, mark) => (
      <Mark.Provider value={mark}>
        <React.Activity mode={mode}>{rows}</React.Activity>
      </Mark.Provider>
    )
    const { rerender } = render(page('visible', ';'))
    rerender(page('hidden', ';'))
    act(() => remove(list.prop(0)))
    rerender(page('hidden', '!'))
    rerender(page('visible', '!'))
    expect(pageText()).toBe('bB1!')
  })

  it('shows its new value if it comes back', () => {
    const list = funState(rowsOf('ab'))
    render(<For each={list}>{row}</For>)
    act(() => remove(list.prop(0)))
    act(() => insert(list, { id: 'a', text: 'new' }))
    expect(pageText()).toBe('bB1;newNEW3;')
  })

  it('can be collected while the list stays mounted', async () => {
    const list = funState(rowsOf('abc'))
    render(<For each={list}>{row}</For>)
    act(() => insert(list, { id: 'd', text: 'd' }))
    const ref = new WeakRef(list.prop(3).get())
    act(() => remove(list.prop(3)))
    // React keeps the tree before the present one.
    act(() => list.mod((rows) => rows.toReversed()))
    expect(await isCollected(ref)).toBe(true)
  })
})

describe('on other collections', () => {
  it('renders only the edited row of a computed list', () => {
    const list = funState(rowsOf('abc'))
    const shown = computed(() => list.get().filter(({ text }) => text !== 'hidden'))
    const { log, row } = logged()
    render(<For each={shown}>{row}</For>)
    log.take()
    act(() => list.at('0.text').set('A'))
    act(() => list.at('1.text').set('hidden'))
    expect([log.take(), pageText()]).toEqual([['a'], 'Ac'])
  })

  it('takes a record, whose entries may hold undefined', () => {
    const scores = funState({ ada: 1, length: 2 })
    render(<For each={scores}>{(score, name) => `${name}=${score.get()};`}</For>)
    act(() => scores.prop('ada').set(undefined))
    act(() => scores.prop('grace').set(3))
    act(() => remove(scores.prop('length')))
    expect(pageText()).toBe('ada=undefined;grace=3;')
  })

  it('takes a Map, with keys of any type', () => {
    const [first, second] = [{}, {}]
    const map = funState(new Map([first, second, '1', 1].map((key, i) => [key, { text: i }])))
    const { log, row } = logged()
    render(<For each={map}>{row}</For>)
    log.take()
    act(() => map.focus(entry(second)).prop('text').set('!'))
    act(() => remove(map.focus(entry(first))))
    expect([log.take().length, pageText()]).toEqual([1, '!23'])
  })
})
