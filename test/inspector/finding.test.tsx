// @vitest-environment jsdom
import { computed, defineStore, funState, pureState } from 'funlens'
import { SharedHooksRoot, shareHook, shareHookFamily, StoreProvider } from 'funlens/react'
import { useState } from 'react'
import { describe, expect, it } from 'vitest'
import { collect } from '../funstate/support/collect.js'
import { host, Inspector, mount, nextTask, panel, takeErrors } from './page.js'

const define = (name, state = { n: 0 }) => defineStore({ name, state: () => state })

it('finds stores that started before it mounted and after, until they are disposed of', async () => {
  const early = define('early').shared
  await mount()
  const late = define('late').create()
  define('never used')
  expect(panel.subjects()).toEqual(['early store', 'late store'])
  early.dispose()
  expect(panel.subjects()).toEqual(['late store'])
  late.dispose()
  panel.refresh()
  expect(panel.texts('.empty')[0]).toContain('No store or shared hook is running')
})

it("finds each provider's store for as long as that is mounted", async () => {
  const store = define('cart')
  const providers = (...counts) =>
    counts.map((n) => <StoreProvider key={n} store={store} initial={{ n }} />)
  const { render } = await mount(providers(1, 2))
  expect(panel.subjects()).toEqual(['cart store', 'cart #2 store'])
  panel.click('cart #2')
  expect(panel.rows()).toEqual(['state', ' n 2'])
  render(providers(1))
  expect([panel.subjects(), panel.rows()]).toEqual([['cart store'], ['state', ' n 1']])
})

it('finds the instances of shared hooks, with what each was given and returns', async () => {
  let setCount
  const { Provider } = shareHook(function useCounter({ start }) {
    const [count, set] = useState(start)
    setCount = set
    return { count }
  })
  const useMember = shareHookFamily(function useRoom(name) {
    return name.length
  })
  const Room = ({ name }) => useMember(name)
  const app = (...names) => (
    <SharedHooksRoot>
      <Provider start={3} />
      {names.map((name, i) => (
        <Room key={i} name={name} />
      ))}
    </SharedHooksRoot>
  )
  const { render } = await mount(app('hall', 'hall', 'attic'))
  expect(panel.subjects()).toEqual([
    'useCounter hook { start: 3 }',
    'useRoom hook "hall"',
    'useRoom #2 hook "attic"',
  ])
  setCount(4)
  await nextTask()
  expect(panel.rows()).toEqual(['result', ' count 4', 'argument', ' start 3'])
  render(app('attic'))
  await nextTask()
  expect(panel.subjects().slice(1)).toEqual(['useRoom hook "attic"'])
})

it("shows a store's new instance after a hot update, with what was unfolded", async () => {
  /** Named as the function in which webpack runs the modules of an update. */
  const internalApply = (runModule) => runModule()
  void define('other').shared
  const state = { a: { b: { c: 1 } } }
  define('hot', state).shared.state.at('a.b.c').set(2)
  await mount()
  panel.click('hot')
  panel.unfold('b')
  void internalApply(() => define('hot', { ...state, d: 0 })).shared
  expect(panel.subjects()).toEqual(['other store', 'hot store'])
  expect(panel.rows().slice(3)).toEqual(['   c 2', ' d 0'])
})

describe('what it is handed', () => {
  it('a plain funState and a computed show under their names, while they are in the prop', async () => {
    const cart = funState({ n: 1 })
    const double = computed(() => cart.get().n * 2)
    const { render } = await mount(null, { watch: { cart, double } })
    cart.prop('n').set(2)
    render(null, { watch: { cart, double } })
    expect(panel.subjects()).toEqual(['cart store', 'double value'])
    panel.click('double')
    expect([panel.rows(), panel.entries()]).toEqual([['value 4'], ['set cart.n']])
    render(null, { watch: {} })
    expect(panel.entries()).toEqual([])
  })

  it('a store that is running already only takes the name', async () => {
    const store = define('list').shared
    await mount(null, { watch: { mine: store } })
    expect(panel.subjects()).toEqual(['mine store'])
  })

  it("a store over another library's is followed, and let go of", async () => {
    const listeners = new Set<() => void>()
    let state = { n: 0 }
    const redux = pureState({
      getState: () => state,
      modState: (fn) => void (state = fn(state)),
      subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    })
    const { unmount } = await mount(null, { watch: { redux } })
    state = { n: 1 }
    listeners.forEach((listener) => listener())
    expect([panel.entries(), panel.changes()]).toEqual([['set redux'], ['redux.n | 0 | 1']])
    unmount()
    expect(listeners.size).toBe(0)
  })

  it('anything else is reported by name, and the rest shows', async () => {
    const watch = { value: { n: 1 }, nothing: undefined, definition: define('a'), ok: funState(0) }
    await mount(null, { watch })
    expect(takeErrors()).toEqual(
      ['value', 'nothing', 'definition'].map((name) => expect.stringContaining(`"${name}" in <In`)),
    )
    expect(panel.subjects()).toEqual(['ok store'])
  })
})

it('is one panel however many are mounted, and leaves nothing in the page', async () => {
  const [a, b] = [funState(0), funState(0)]
  const { render, unmount } = await mount(<Inspector open watch={{ a }} />, { watch: { b } })
  expect(document.querySelectorAll('funlens-inspector')).toHaveLength(1)
  expect(panel.subjects()).toEqual(['a store', 'b store'])
  render(null, { watch: { b } })
  await nextTask()
  expect(panel.subjects()).toEqual(['b store'])
  unmount()
  await expect.poll(host).toBeNull()
})

describe('it keeps nothing alive', () => {
  // Defined ahead, since hot reload holds what a module creates as it loads.
  const [gone, dropped, held] = ['gone', 'dropped', 'held'].map((name) => define(name))

  it('of a store that was shown, written, edited and then disposed of', async () => {
    await mount()
    const references = (() => {
      const values = [{}, {}]
      const store = gone.create({ value: values[0] })
      store.state.prop('value').set(values[1])
      panel.entries()
      panel.stepBack()
      panel.click('Now')
      panel.click('State')
      panel.edit('n', 'unfinished')
      store.dispose()
      return [store, store.state, ...values].map((each) => new WeakRef(each))
    })()
    panel.refresh()
    await collect()
    expect(references.map((reference) => !!reference.deref())).toEqual([false, false, false, false])
  })

  it('of a store that the app has dropped without disposing of it', async () => {
    await mount()
    const reference = (() => {
      const { state } = dropped.create()
      state.prop('n').set(1)
      expect(panel.subjects()).toEqual(['dropped store'])
      return new WeakRef(state)
    })()
    await collect()
    expect([!!reference.deref(), panel.subjects()]).toEqual([false, []])
  })

  it('but shows a store of which the app holds only the state', async () => {
    await mount()
    const { state } = held.create()
    await collect()
    expect(panel.subjects()).toEqual(['held store'])
    expect(state.get()).toEqual({ n: 0 })
  })

  it('of a shared hook that has unmounted', async () => {
    let reference
    const { Provider } = shareHook(function useThing() {
      const [thing] = useState({})
      reference = new WeakRef(thing)
      return { thing }
    })
    const { render } = await mount(<Provider />)
    panel.click('useThing')
    expect(panel.rows()).toContain(' thing {}')
    render(null)
    render(null)
    await collect()
    expect(reference.deref()).toBeUndefined()
  })
})
