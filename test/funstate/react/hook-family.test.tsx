// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { shareHookFamily, SharedHooksRoot } from 'funlens/react'
import { StrictMode, Suspense, useEffect, useState } from 'react'
import { expect, it } from 'vitest'
import { Boundary, gate, pageText, renderLog, settle, takeComplaints } from './support.js'

/** A family of chat rooms. `events` has the joins and leaves, and `say` posts to a room. */
function chat(beforeRender = () => {}) {
  const events = renderLog()
  const renders = renderLog()
  const rooms = new Map()
  const useRoom = shareHookFamily(function useConnection(room) {
    const name = room.name ?? room
    const [last, setLast] = useState('')
    beforeRender(name, last)
    useEffect(() => {
      events.note(`join ${name}`)
      rooms.set(name, setLast)
      return () => events.note(`leave ${name}`)
    }, [name])
    return { name, last }
  })
  function Room({ room, selection }) {
    const shared = useRoom(room, selection)
    renders.note(room)
    return <>{shared ? `${shared.name}:${shared.last};` : 'waiting;'}</>
  }
  const say = (name, text) => act(() => rooms.get(name)(text))
  const show = (...names) => names.map((name, i) => <Room key={i} room={name} />)
  return { events, renders, Room, say, show }
}

const mount = (page) => render(page, { wrapper: SharedHooksRoot })

it('runs the hook once for each distinct argument', () => {
  const { events, renders, say, show } = chat()
  mount(show('a', 'b', 'a'))
  expect(events.take()).toEqual(['join a', 'join b'])
  renders.take()
  say('a', 'hi')
  expect([pageText(), renders.take()]).toEqual(['a:hi;b:;a:hi;', ['a', 'a']])
})

it('takes objects with the same members as one argument', () => {
  const { events, show } = chat()
  const rooms = () => show({ name: 'a' }, { name: 'a' }, { name: 'b' })
  mount(rooms()).rerender(rooms())
  expect([pageText(), events.take()]).toEqual(['a:;a:;b:;', ['join a', 'join b']])
})

it('takes an argument with lists, objects and dates in it that each render makes anew', () => {
  const events = renderLog()
  const useSearch = shareHookFamily(function useResults({ tags, range }) {
    useEffect(() => events.note('search'), [])
    return `${tags.join('+')}@${range.from.getTime()};`
  })
  function Results({ tag, time }) {
    'use no memo'
    return <>{useSearch({ tags: ['a', tag], range: { from: new Date(time) } })}</>
  }
  const page = (tag, time) => [
    <Results key={1} tag="b" time={1} />,
    <Results key={2} tag={tag} time={time} />,
  ]
  const { rerender } = mount(page('b', 1))
  expect([pageText(), events.take()]).toEqual(['a+b@1;a+b@1;', ['search']])
  rerender(page('c', 1))
  expect(pageText()).toBe('a+b@1;a+c@1;')
  rerender(page('b', 2))
  expect(pageText()).toBe('a+b@1;a+b@2;')
})

it('tells apart arguments that hold themselves', () => {
  const { show } = chat()
  const rooms = ['a', 'b'].map((name) => {
    const room = { self: undefined, name }
    return Object.assign(room, { self: room })
  })
  mount(show(...rooms))
  expect(pageText()).toBe('a:;b:;')
})

it('follows an argument through many changes', () => {
  const { show } = chat()
  const { rerender } = mount(show('0'))
  for (let n = 1; n <= 30; n++) rerender(show(String(n)))
  expect(pageText()).toBe('30:;')
})

it('names the mistake when the argument holds a function that each render makes anew', () => {
  const useFeed = shareHookFamily(function useSocket() {})
  function Feed() {
    'use no memo'
    return <>{useFeed({ onMessage() {} })}</>
  }
  mount(
    <Boundary>
      <Feed />
    </Boundary>,
  )
  expect(pageText()).toContain('shareHookFamily(useSocket) is given another argument in each')
  takeComplaints()
})

it('drops an instance after its last user, and starts afresh for the next', () => {
  const { events, say, show } = chat()
  const { rerender } = mount(show('a', 'a'))
  say('a', 'hi')
  rerender(show('a'))
  expect(events.take()).toEqual(['join a'])
  rerender(show())
  expect(events.take()).toEqual(['leave a'])
  rerender(show('a'))
  expect(pageText()).toBe('a:;')
})

it('passes an instance from a user that goes to one that comes, which has its value at once', () => {
  const { events, renders, Room, say } = chat()
  const { rerender } = mount(<Room key="old" room="a" />)
  say('a', 'hi')
  renders.take()
  rerender(<Room key="new" room="a" />)
  expect([pageText(), events.take(), renders.take()]).toEqual(['a:hi;', ['join a'], ['a']])
})

it('moves to another instance when the argument changes', () => {
  const { events, say, show } = chat()
  const { rerender } = mount(show('a'))
  say('a', 'hi')
  rerender(show('b'))
  expect([pageText(), events.take().toSorted()]).toEqual(['b:;', ['join a', 'join b', 'leave a']])
})

it.each([
  ['a selector', ({ name }) => ({ name, last: '' })],
  ['a list of keys', ['name']],
])('takes %s', (_, selection) => {
  const { renders, Room, say } = chat()
  mount(<Room room="a" selection={selection} />)
  renders.take()
  say('a', 'hi')
  expect([pageText().slice(0, 2), renders.take()]).toEqual(['a:', []])
})

it('keeps families and roots apart', () => {
  const [first, second] = [chat(), chat()]
  mount(
    <>
      {first.show('a')}
      {second.show('a')}
      <SharedHooksRoot>{first.show('a')}</SharedHooksRoot>
    </>,
  )
  expect([first.events.take(), second.events.take()]).toEqual([['join a', 'join a'], ['join a']])
})

it('works under StrictMode, and leaves nothing running', () => {
  const { events, say, show } = chat()
  const page = (rooms) => (
    <StrictMode>
      <SharedHooksRoot>{rooms}</SharedHooksRoot>
    </StrictMode>
  )
  const { rerender } = render(page(show('a')))
  say('a', 'hi')
  rerender(page(show('a', 'a')))
  expect(pageText()).toBe('a:hi;a:hi;')
  rerender(page(show()))
  expect(events.take()).toEqual(['join a', 'leave a', 'join a', 'leave a'])
})

it('starts nothing for a render that is abandoned', () => {
  const { events, show } = chat()
  const { pass } = gate()
  function Waiting() {
    pass()
    return <></>
  }
  mount(
    <Suspense fallback="loading">
      {show('a')}
      <Waiting />
    </Suspense>,
  )
  expect([pageText(), events.take()]).toEqual(['loading', []])
})

it('keeps only its own users waiting while the hook suspends', async () => {
  const door = gate()
  const { show } = chat((name) => name === 'slow' && door.pass())
  await settle(() => mount(show('slow', 'a')))
  expect(pageText()).toBe('waiting;a:;')
  await settle(door.open)
  expect(pageText()).toBe('slow:;a:;')
})

it("throws the hook's error at its users' boundary, and spares the rest of the app", () => {
  const { say, show } = chat((_, last) => {
    if (last === 'boom') throw new Error('boom')
  })
  const page = (attempt) => (
    <>
      {show('a')}
      <Boundary key={attempt}>{show('b')}</Boundary>
    </>
  )
  const { rerender } = mount(page(1))
  say('b', 'boom')
  expect(pageText()).toBe('a:;caught: boom')
  takeComplaints()
  rerender(page(2))
  expect(pageText()).toBe('a:;b:;')
})

it('asks for the root when it is missing', () => {
  expect(() => render(chat().show('a'))).toThrow(/useConnection\) needs <SharedHooksRoot>/)
  takeComplaints()
})
