// @vitest-environment jsdom
import { render } from '@testing-library/react'
import { defineStore, effect, reset } from 'funlens'
import { persist, undoable } from 'funlens/addons'
import { StoreProvider, useStore, useValue } from 'funlens/react'
import { beforeEach, expect, it, vi } from 'vitest'

/** Named as the function in which webpack runs the modules of an update. */
function internalApply<T>(runModule: () => T): T {
  return runModule()
}

let name: string
beforeEach(({ task }) => void (name = task.name))

const define = (state, addons?) => defineStore({ name, state: () => state, addons })
const redefine = (state, addons?) => internalApply(() => define(state, addons))

it.each([
  ['keeps what was written', { a: 0 }, { a: 1 }, { a: 5, b: 2 }, { a: 1, b: 2 }],
  ['takes new defaults', { a: 0, b: [0] }, { a: 1, b: [0] }, { a: 0, b: [7] }, { a: 1, b: [7] }],
  ['drops a dropped field', { a: 0, b: 0 }, { a: 1, b: 1 }, { a: 0 }, { a: 1 }],
  ['restarts a field of another kind', { a: 0 }, { a: 1 }, { a: [] }, { a: [] }],
  ['keeps what filled a null', { a: null }, { a: 'x' }, { a: null }, { a: 'x' }],
  ["keeps a record's keys", { r: { x: 1 } }, { r: { y: 2 } }, { r: { x: 1 } }, { r: { y: 2 } }],
])('a hot update %s', (_, before, written, after, expected) => {
  define(before).shared.state.set(written)
  expect(redefine(after).shared.state.get()).toEqual(expected)
})

it('stops the old instance, leads old code to the new, and resets to the new defaults', () => {
  const stopped = vi.fn()
  const old = define(0, () => void effect(() => stopped))
  old.shared.state.set(1)
  redefine(5)
  expect(stopped).toHaveBeenCalledOnce()
  const { shared } = redefine(6, (state) => ({ history: undoable(state) }))
  expect(old.shared).toBe(shared)
  expect([shared.state.get(), shared.addons.history.past.get()]).toEqual([1, []])
  reset(shared.state)
  expect(shared.state.get()).toBe(6)
})

it('takes over an instance that the module created as it loaded', () => {
  const stopped = vi.fn()
  define(0, () => void effect(() => stopped))
    .create()
    .state.set(1)
  expect([redefine(0).create().state.get(), stopped.mock.calls.length]).toEqual([1, 1])
})

it('leaves stores of one name apart, in an update too', () => {
  const [first, second] = [define(0), define(0)]
  first.shared.state.set(1)
  second.shared.state.set(2)
  const third = redefine(0)
  expect([first, second, third].map(({ shared }) => shared.state.get())).toEqual([1, 2, 0])
})

it("keeps a provider's saved and unsaved rows once each, for old and new components", async () => {
  const onError = vi.fn()
  const addons = (state) => ({ saved: persist(state, { key: 'rows', onError }) })
  let instance
  function Rows({ store }) {
    instance = useStore(store)
    return useValue(instance.state).join()
  }
  const page = (provided, used) => (
    <StoreProvider store={provided}>
      <Rows store={used} />
    </StoreProvider>
  )
  const old = define([], addons)
  const { container, rerender, unmount } = render(page(old, old))
  instance.state.set(['saved'])
  await instance.addons.saved.flush()
  instance.state.set(['saved', 'unsaved'])
  const edited = redefine([], addons)
  for (const provided of [old, edited]) {
    rerender(page(provided, edited))
    expect(container.textContent).toBe('saved,unsaved')
  }
  unmount()
  expect(JSON.parse(localStorage.getItem('rows')).state).toEqual(['saved', 'unsaved'])
  expect(onError).not.toHaveBeenCalled()
})
