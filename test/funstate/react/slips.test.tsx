// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { defineStore, funState, merge, resource, update } from 'funlens'
import { undoable } from 'funlens/addons'
import {
  bindChecked,
  bindValue,
  For,
  StoreProvider,
  useFunState,
  useLocalState,
} from 'funlens/react'
import { useResource, useStore, useValue } from 'funlens/react'
import { createRef, StrictMode, useEffect, useMemo, useRef, useState } from 'react'
import { describe, expect, it } from 'vitest'
import { Boundary, pageText, settle, takeComplaints } from './support.js'

const user = userEvent.setup({ delay: null })
const expectWarning = (text) => expect(takeComplaints()).toEqual([expect.stringContaining(text)])
const strictly = (element) => render(<StrictMode>{element}</StrictMode>)

describe("a binding on a store's own handle", () => {
  it('warns once when typing leaves the field as it was', async () => {
    render(<input {...bindValue(funState({ name: '' }).prop('name'))} />)
    await user.type(screen.getByRole('textbox'), 'Ada')
    expectWarning('a field wrote to state.name and was not rendered again')
  })

  it('warns for a checkbox too', async () => {
    render(<input type="checkbox" {...bindChecked(funState(false))} />)
    await user.click(screen.getByRole('checkbox'))
    expectWarning('useFunState(handle)')
  })

  it('is fine where a hook renders the field', async () => {
    function Field({ state }) {
      'use no memo'
      useValue(state)
      return <input {...bindValue(state)} />
    }
    strictly(<Field state={funState('')} />)
    await user.type(screen.getByRole('textbox'), 'Ada')
    expect(screen.getByRole('textbox').value).toBe('Ada')
  })
})

describe('an effect that depends on a render handle', () => {
  /** Mounts a component with this effect, and answers 30 rounds of its requests. */
  async function requestsOf(useLoad, reply = () => ({ name: 'Ada' })) {
    const waiting = []
    let count = 0
    const load = () => new Promise((resolve) => waiting.push(() => resolve(reply(count++))))
    const Profile = profileWith(useLoad)
    render(<Profile load={load} />)
    for (let round = 0; round < 30; round++) await settle(() => waiting.shift()?.())
    return count
  }

  function profileWith(useLoad) {
    return function Profile({ load }) {
      'use no memo'
      useLoad(useFunState({ user: null, isLoading: false }), load)
      return null
    }
  }

  function useThen(state, load) {
    useEffect(() => void load().then(state.prop('user').set), [state, load])
  }
  function useMerge(state, load) {
    useEffect(() => void load().then((user) => merge(state, { user })), [state, load])
  }
  function useFlag(state, load) {
    useEffect(() => {
      state.prop('isLoading').set(true)
      load().then((user) => merge(state, { user, isLoading: false }))
    }, [state, load])
  }
  function useMended(state, load) {
    const { set } = state.prop('user')
    useEffect(() => void load().then(set), [set, load])
  }
  function usePolling(state, load) {
    const [first] = useState(state)
    useEffect(() => {
      const poll = () => load().then(first.prop('user').set).then(poll)
      poll()
    }, [first, load])
  }
  function useBlinking(state, load) {
    useEffect(() => void load().then(() => state.prop('isLoading').mod((on) => !on)), [state, load])
  }

  it.each([useThen, useMerge, useFlag])(
    'warns once of its endless requests (%#)',
    async (useLoad) => {
      expect(await requestsOf(useLoad)).toBe(30)
      expectWarning('Depend on its set or mod')
    },
  )

  it('warns though each answer differs', async () => {
    await requestsOf(useThen, (time) => ({ time }))
    expectWarning('without end')
  })

  it('asks once when it depends on set instead', async () => {
    expect(await requestsOf(useMended)).toBe(1)
  })

  it('may poll, count and blink', async () => {
    expect(await requestsOf(usePolling)).toBe(30)
    expect(await requestsOf(useThen, (n) => 100 - n)).toBe(30)
    expect(await requestsOf(useBlinking)).toBe(30)
  })

  it('is not suspected when a user asks for the same data again and again', async () => {
    function Refresh() {
      const state = useFunState({ user: null })
      const refresh = async () => state.prop('user').set(await { name: 'Ada' })
      return <button onClick={refresh}>{state.get().user?.name}</button>
    }
    strictly(<Refresh />)
    for (let i = 0; i < 10; i++) await settle(() => fireEvent.click(screen.getByRole('button')))
    expect(pageText()).toBe('Ada')
  })
})

describe('a store that is made in render', () => {
  const definition = defineStore({ name: 'counter', state: () => ({ count: 0 }) })

  function WithFunState() {
    'use no memo'
    const count = useFunState(funState(0))
    return <button onClick={() => count.set(1)}>{count.get()}</button>
  }
  function WithCreate() {
    'use no memo'
    const { state } = definition.create()
    const count = useValue(state, ({ count }) => count)
    return <button onClick={() => state.set({ count: 1 })}>{count}</button>
  }

  it.each([WithFunState, WithCreate])('warns when it loses a write (%#)', (Counter) => {
    strictly(<Counter />)
    fireEvent.click(screen.getByRole('button'))
    expectWarning('the render after it made a new store')
  })

  it('may be one for each page, or a fresh one after an edit', () => {
    function Pages() {
      'use no memo'
      const [page, setPage] = useState(0)
      const text = useFunState(useMemo(() => funState({ page, text: '' }), [page]).prop('text'))
      return <input {...bindValue(text)} onBlur={() => setPage(page + 1)} />
    }
    strictly(<Pages />)
    const field = screen.getByRole('textbox')
    fireEvent.change(field, { target: { value: 'a' } })
    fireEvent.blur(field)
    fireEvent.blur(field)
    expect(field.value).toBe('')
  })
})

describe('state can hold', () => {
  it('refs, which React goes on writing to', () => {
    const app = funState({ made: createRef(), hooked: null, count: 0 })
    function Fields({ state }) {
      const hooked = useRef(null)
      const made = useValue(state.prop('made'))
      useEffect(() => state.prop('hooked').set(hooked), [state])
      return (
        <p ref={hooked}>
          <input ref={made} />
        </p>
      )
    }
    const { unmount } = strictly(<Fields state={app} />)
    act(() => update(app, (draft) => void draft.count++))
    const { made, hooked } = app.get()
    expect([made.current.localName, hooked.current.localName]).toEqual(['input', 'p'])
    unmount()
    expect([made.current, hooked.current]).toEqual([null, null])
  })

  it('DOM nodes and elements, through undo too', () => {
    const app = funState({ anchor: null, dialog: <b>first</b> })
    const history = undoable(app)
    function Page({ state }) {
      'use no memo'
      return <p ref={state.prop('anchor').set}>{useValue(state.prop('dialog'))}</p>
    }
    render(<Page state={app} />)
    const { dialog } = app.get()
    act(() => app.prop('dialog').set(<i>second</i>))
    expect(app.get().anchor.innerHTML).toBe('<i>second</i>')
    act(() => void history.undo())
    expect(app.get().anchor.innerHTML).toBe('<b>first</b>')
    expect(app.get().dialog).toBe(dialog)
  })
})

it('warns when set is given an event', () => {
  render(<button onClick={funState({ open: false }).prop('open').set} />)
  fireEvent.click(screen.getByRole('button'))
  expectWarning('state.open was given an event')
})

describe('the wrong kind of argument', () => {
  const definition = defineStore({ name: 'counter', state: () => ({ count: 0 }) })
  const store = definition.create()

  function Call({ hook: useHook, argument }) {
    'use no memo'
    useHook(argument)
    return null
  }

  it.each([
    ['useStore(definition).state', <Call hook={useValue} argument={definition} />],
    ['Pass store.state', <Call hook={useValue} argument={store} />],
    ['Pass resource.value', <Call hook={useValue} argument={resource(async () => 1)} />],
    ['Pass store.state', <For each={store}>{() => null}</For>],
    ['call useValue(handle)', <Call hook={useStore} argument={store.state} />],
    ['is used as it is', <Call hook={useStore} argument={store} />],
    ['<StoreProvider store> takes what defineStore() returned', <StoreProvider store={store} />],
    [
      'takes what resource(load) returned',
      <Call hook={useResource} argument={Promise.resolve()} />,
    ],
    ['bindValue() takes a handle', <Call hook={bindValue} argument="Ada" />],
  ])('throws: %s', (advice, element) => {
    render(<Boundary>{element}</Boundary>)
    expect(pageText()).toContain(advice)
    takeComplaints()
  })

  it.each([
    ['useStore(definition).state', useFunState, definition],
    ['Pass store.state', useFunState, store],
    ['call useFunState(handle)', useLocalState, store.state],
  ])('warns where any value would do: %s', (advice, hook, argument) => {
    render(<Call hook={hook} argument={argument} />)
    expectWarning(advice)
  })
})
