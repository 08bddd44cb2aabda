// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { all, byId, computed, funState, insert, keys, merge, move } from 'funlens'
import { initialValue, orDefault, prop, remove, reset, update } from 'funlens'
import { For, useFunState, useLocalState, useValue, Value } from 'funlens/react'
import { memo, startTransition, StrictMode } from 'react'
import { describe, expect, it } from 'vitest'
import { Boundary, isCollected, pageText, renderLog, takeComplaints } from './support.js'

/** Mounts `useFunState(source)`. `latest()` is the handle of the last render. */
function mount(source) {
  const handles = []
  const keep = (handle) => void handles.push(handle)
  function Owner({ source }) {
    keep(useFunState(source))
    return null
  }
  const { rerender } = render(<Owner source={source} />)
  return {
    handles,
    latest: () => handles.at(-1),
    rerender: (next = source) => rerender(<Owner source={next} />),
  }
}

function Counter({ name, count, log }) {
  log?.note(name)
  return (
    <button name={name} onClick={() => count.set(count.get() + 1)}>
      {name}={count.get()};
    </button>
  )
}

describe('the fractal style', () => {
  it.each([
    ['', undefined],
    [' under StrictMode', StrictMode],
  ])('lets children get and set with no hook of their own%s', (_, wrapper) => {
    function Scores() {
      const scores = useFunState({ home: { goals: 0 }, away: 0 })
      return (
        <>
          <Counter name="home" count={scores.at('home.goals')} />
          <Counter name="away" count={scores.prop('away')} />
        </>
      )
    }
    render(<Scores />, { wrapper })
    for (const name of [/home/, /home/, /away/]) fireEvent.click(screen.getByText(name))
    expect(pageText()).toBe('home=2;away=1;')
  })

  it('renders a memoised child only when its part has changed', () => {
    const app = funState({ a: 0, rows: [{ id: 7, b: 0 }] })
    const log = renderLog()
    const Memoised = memo(Counter)
    function Parent() {
      const state = useFunState(app)
      return (
        <>
          <Memoised name="a" log={log} count={state.prop('a')} />
          <Memoised name="b" log={log} count={state.prop('rows').focus(byId(7)).prop('b')} />
        </>
      )
    }
    render(<Parent />)
    log.take()
    fireEvent.click(screen.getByText(/a=/))
    expect(log.take()).toEqual(['a'])
    fireEvent.click(screen.getByText(/b=/))
    expect(log.take()).toEqual(['b'])
    act(() => insert(app.prop('rows'), { id: 8, b: 5 }, 0))
    expect([log.take(), pageText()]).toEqual([[], 'a=1;b=1;'])
  })

  it('lets the same child be tested with a plain funState', () => {
    const count = funState(41)
    render(<Counter name="n" count={count} />)
    fireEvent.click(screen.getByText('n=41;'))
    expect(count.get()).toBe(42)
  })

  it('is never stale when a child queries a traversal', () => {
    const list = funState([{ n: 1 }, { n: 2 }])
    const every = all()
    const Numbers = memo(function Numbers({ rows }) {
      return <>{rows.query(prop('n')).join()}</>
    })
    function Parent() {
      return <Numbers rows={useFunState(list).focus(every)} />
    }
    render(<Parent />)
    act(() => list.at('1.n').set(3))
    expect(pageText()).toBe('1,3')
  })
})

function Hooked({ state, children }) {
  return children(useFunState(state))
}

function Listed({ state, children }) {
  return (
    <For each={computed(() => [{ id: 1, value: state.get() }])}>
      {(row) => children(row.prop('value'))}
    </For>
  )
}

it.each([
  ['useFunState', Hooked],
  ['For', Listed],
])('does not keep a value that came and went while a transition was mounting %s', (_, Reader) => {
  const isOpen = funState(false)
  // As an event would, between two slices of the render.
  const writes = [true, false]
  const interrupt = () => void (writes.length && isOpen.set(writes.shift()))
  function Pause() {
    interrupt()
    return <></>
  }
  function Child({ state }) {
    return <>{String(state.get())}</>
  }
  const parts = (state) => [<Pause key={1} />, <Child key={2} state={state} />, <Pause key={3} />]
  const { rerender } = render(null)
  act(() => startTransition(() => rerender(<Reader state={isOpen}>{parts}</Reader>)))
  expect([writes, pageText()]).toEqual([[], 'false'])
})

it('does not loop when a render asks for the initial value of a handle made in that render', () => {
  const note = funState('first')
  note.set('second')
  function Field() {
    'use no memo'
    const text = useFunState(note.focus(orDefault('')))
    return <>{`${initialValue(text)} to ${text.get()}`}</>
  }
  render(<Field />)
  expect(pageText()).toBe('first to second')
})

describe('the handle', () => {
  it('is a new object exactly when its value has changed, and so are its parts', () => {
    const app = funState({ a: { n: 1 }, b: { n: 1 } })
    const { latest, rerender } = mount(app)
    const [whole, a, b] = [latest(), latest().at('a.n'), latest().at('b.n')]
    rerender()
    expect(latest()).toBe(whole)
    expect(latest().prop('a').prop('n')).toBe(a)
    act(() => a.set(2))
    expect(latest()).not.toBe(whole)
    expect(latest().at('a.n')).not.toBe(a)
    expect(latest().at('b.n')).toBe(b)
  })

  it('has a `get` that changes with it, and a `set` and `mod` that never do', () => {
    const { latest } = mount(0)
    const { get, set, mod } = latest()
    act(() => set(1))
    act(() => mod((n) => n + 1))
    expect(latest().get).not.toBe(get)
    expect([latest().set, latest().mod, get()]).toEqual([set, mod, 2])
  })

  it('reads the present state in a callback, even just after a write or from an old render', () => {
    const { latest } = mount({ n: 0 })
    const n = latest().prop('n')
    act(() => {
      n.set(n.get() + 1)
      n.set(n.get() + 1)
    })
    expect([n.get(), n.peek()]).toEqual([2, 2])
  })

  it('is tracked by a computed, and can be subscribed to', () => {
    const { latest } = mount({ n: 1 })
    const n = latest().prop('n')
    const heard = []
    computed(() => n.get() * 2).subscribe((value) => heard.push(value))
    n.subscribe((value) => heard.push(value))
    act(() => n.set(5))
    expect(heard.toSorted()).toEqual([10, 5])
  })

  it("is taken by the core's functions", () => {
    const { latest } = mount({ todo: [{ id: 1 }, { id: 2 }], done: [], form: { a: 1, b: 1 } })
    const state = latest()
    act(() => {
      insert(state.prop('todo'), { id: 3 })
      remove(state.prop('todo').focus(byId(1)))
      move(state.prop('todo').focus(byId(2)), state.prop('done'))
      merge(state.prop('form'), { a: 2, b: 2 })
      update(state.prop('form'), (form) => void form.b++)
      reset(state.at('form.a'))
    })
    expect(latest().get()).toEqual({ todo: [{ id: 3 }], done: [{ id: 2 }], form: { a: 1, b: 3 } })
    expect(keys(state.prop('todo')).get()).toEqual([3])
  })

  it('does not keep an old state alive for a part that was focused from it', async () => {
    const app = funState({ a: 0, b: 0 })
    const Memoised = memo(Counter)
    function Parent() {
      return <Memoised name="a" count={useFunState(app).prop('a')} />
    }
    render(<Parent />)
    act(() => app.prop('a').set(1))
    const old = new WeakRef(app.get())
    for (const n of [1, 2, 3]) act(() => app.prop('b').set(n))
    expect(await isCollected(old)).toBe(true)
  })

  it('can be passed on to useValue and useFunState', () => {
    const app = funState({ n: 1 })
    const part = mount(app).latest().prop('n')
    function Child() {
      return <>{[useValue(part), useFunState(part).get()].join()}</>
    }
    render(<Child />)
    act(() => app.prop('n').set(2))
    expect(pageText()).toBe('2,2')
  })
})

describe('the source', () => {
  it('renders the component for its own part of a store only', () => {
    const app = funState({ a: 0, b: 0 })
    const { handles } = mount(app.prop('a'))
    act(() => app.prop('b').set(1))
    expect(handles).toHaveLength(1)
  })

  it('can change to another handle, which takes effect in the same render', () => {
    const app = funState({ a: 'same', b: 'same' })
    const { handles, latest, rerender } = mount(app.prop('a'))
    rerender(app.prop('b'))
    expect(handles).toHaveLength(2)
    act(() => latest().set('written'))
    expect(app.get()).toEqual({ a: 'same', b: 'written' })
  })

  it('can change between a handle and an initial value, as an optional prop does', () => {
    const given = funState('given')
    const { latest, rerender } = mount(given)
    rerender('own')
    act(() => latest().mod((text) => `${text}!`))
    rerender(given)
    expect(latest().get()).toBe('given')
    rerender('ignored')
    expect(latest().get()).toBe('own!')
  })

  it('is called once if it is a function', () => {
    let calls = 0
    const { latest, rerender } = mount(() => ++calls)
    rerender()
    expect([latest().get(), calls]).toEqual([1, 1])
  })

  it('can be a computed, whose error goes to the boundary and not to the writer', () => {
    const count = funState(1)
    const stats = computed(() => {
      if (count.get() < 0) throw new Error('negative')
      return { double: count.get() * 2 }
    })
    function Double() {
      return <>{useFunState(stats).prop('double').get()}</>
    }
    render(<Double />, { wrapper: Boundary })
    act(() => count.set(2))
    expect(pageText()).toBe('4')
    act(() => count.set(-1))
    expect(pageText()).toBe('caught: negative')
    takeComplaints()
  })
})

describe('useLocalState', () => {
  it('gives each component a store that lasts, and does not render it', () => {
    const log = renderLog()
    function Clicks({ start }) {
      const clicks = useLocalState(start)
      log.note(start)
      return (
        <button onClick={() => clicks.mod((n) => n + 1)}>
          <Value of={clicks} />
        </button>
      )
    }
    const { rerender } = render([<Clicks key="a" start={1} />, <Clicks key="b" start={5} />])
    fireEvent.click(screen.getByText('1'))
    expect([log.take(), pageText()]).toEqual([[1, 5], '25'])
    rerender([<Clicks key="a" start={9} />])
    expect(pageText()).toBe('2')
  })
})
