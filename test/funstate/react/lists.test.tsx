// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { byId, funState, insert, remove } from 'funlens'
import { count, groupBy, slice, sortBy, sum, where } from 'funlens/lists'
import { bindChecked, bindValue, For, Value } from 'funlens/react'
import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'
import { pageText, renderLog, takeComplaints } from './support.js'

const todo = (id, text, rest) => ({ id, text, done: false, hours: 1, ...rest })
const texts = () => screen.queryAllByRole('textbox').map(({ value }) => value)

function Row({ row }) {
  return (
    <p>
      <input type="checkbox" {...bindChecked(row.prop('done'))} />
      <input {...bindValue(row.prop('text'))} />
    </p>
  )
}

function setUp(rows = [todo(1, 'b'), todo(2, 'd'), todo(3, 'f')]) {
  const todos = funState(rows)
  const open = where(todos, ({ done }) => !done)
  const page = slice(
    sortBy(open, ({ text }) => text),
    0,
    3,
  )
  const { note, take } = renderLog()
  const view = (
    <>
      <Value of={count(open)}>{(n) => (note('count'), `${n} left, `)}</Value>
      <Value of={sum(open, ({ hours }) => hours)}>{(n) => (note('sum'), `${n} hours`)}</Value>
      <For each={page}>{(row, id) => (note(id), (<Row row={row} />))}</For>
    </>
  )
  return { todos, view, take }
}

it('renders the row that was edited, and the totals that changed', () => {
  const { todos, view, take } = setUp()
  render(view)
  take()
  act(() => todos.focus(byId(2)).prop('hours').set(5))
  expect(take()).toEqual(['sum', 2])
  act(() => insert(todos, todo(4, 'z', { hours: 0 })))
  expect(take()).toEqual(['count'])
  fireEvent.click(screen.getAllByRole('checkbox')[0])
  expect([take(), texts(), pageText()]).toEqual([
    ['count', 'sum', 4],
    [...'dfz'],
    '3 left, 6 hours',
  ])
  expect(todos.get()[0].done).toBe(true)
})

it('keeps the focus in a row that its own edit moves', () => {
  const { view, take } = setUp()
  render(<StrictMode>{view}</StrictMode>)
  take()
  const [first] = screen.getAllByRole('textbox')
  first.focus()
  fireEvent.change(first, { target: { value: 'z' } })
  expect([texts(), new Set(take())]).toEqual([[...'dfz'], new Set([1])])
  expect(document.activeElement).toBe(first)
})

it('shows and writes each of the rows that share an id, or have none', () => {
  const rows = [todo(1, 'x', { done: true }), todo(1, 'c'), todo(1, 'a'), todo(undefined, 'b')]
  const { todos, view } = setUp(rows)
  render(view)
  act(() => remove(todos.prop(0)))
  expect(texts()).toEqual([...'abc'])
  fireEvent.change(screen.getAllByRole('textbox')[0], { target: { value: 'z' } })
  expect([texts(), todos.get().map(({ text }) => text)]).toEqual([[...'bcz'], [...'czb']])
})

it('goes over the rows of a record or Map by key', () => {
  const pairs = [
    ['7', 2],
    ['b', 1],
  ]
  const sources = [funState(Object.fromEntries(pairs)), funState(new Map(pairs))]
  const lists = sources.map((source) => sortBy(source, (n) => n))
  const show = (n, key) => <button onClick={() => n.set(3)}>{key + n.get()}</button>
  render(lists.map((list, i) => <For key={i} each={list} children={show} />))
  expect(pageText()).toBe('b172b172')
  for (const button of screen.getAllByText('b1')) fireEvent.click(button)
  expect(pageText()).toBe('72b372b3')
})

it('renders a group only when it comes, and not for an edit inside it', () => {
  const todos = funState([todo(1, 'a'), todo(2, 'b', { hours: 2 })])
  const { note, take } = renderLog()
  const byHours = groupBy(todos, ({ hours }) => hours)
  const showRow = (row, id) => (note(id), row.get().text)
  render(
    <For each={byHours}>
      {(group, hours) => (note(`group ${hours}`), (<For each={group}>{showRow}</For>))}
    </For>,
  )
  take()
  act(() => todos.at('0.text').set('A'))
  expect(take()).toEqual([1])
  act(() => todos.at('0.hours').set(3))
  expect([take(), pageText()]).toEqual([['group 3', 1], 'Ab'])
})

it('hydrates with what the server showed, and then shows what was loaded meanwhile', async () => {
  const { todos, view } = setUp()
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(view)
  expect(takeComplaints().filter((line) => !line.includes('useLayoutEffect'))).toEqual([])
  const kept = screen.getAllByRole('textbox')[1]
  todos.set([todo(2, 'd'), todo(5, 'a')])
  const root = await act(async () => hydrateRoot(container, view))
  expect([texts(), pageText(), container.contains(kept)]).toEqual([
    [...'ad'],
    '2 left, 2 hours',
    true,
  ])
  act(() => root.unmount())
  container.remove()
})
