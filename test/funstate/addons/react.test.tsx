// @vitest-environment jsdom
import { act } from '@testing-library/react'
import { defineStore } from 'funlens'
import { persist, throttled, undoable } from 'funlens/addons'
import { StoreProvider, useStore, useValue } from 'funlens/react'
import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { envelope, memoryStorage, stateIn } from './support/storage.js'

/** The same app, as the server or the browser loads it. */
function makeApp(storage, isProvided: boolean) {
  const themeStore = defineStore({
    name: 'theme',
    state: () => ({ theme: 'light' }),
    addons: (state) => ({
      saved: persist(state, { key: 'app', storage }),
      history: undoable(state),
      calm: throttled(state.prop('theme'), 0),
    }),
  })
  function Theme() {
    const { state, addons } = useStore(themeStore)
    const shown = [
      useValue(state.prop('theme')),
      useValue(addons.calm),
      useValue(addons.history.canUndo),
    ]
    return (
      <button title={useValue(addons.saved.status)} onClick={() => state.prop('theme').set('blue')}>
        {shown.join(' ')}
      </button>
    )
  }
  const page = isProvided ? (
    <StoreProvider store={themeStore}>
      <Theme />
    </StoreProvider>
  ) : (
    <Theme />
  )
  return <StrictMode>{page}</StrictMode>
}

it.each([
  ['a provider', true],
  ['the shared instance', false],
])('hydrates clean in light, and then turns dark, with %s', async (_, isProvided) => {
  const container = document.createElement('div')
  container.innerHTML = renderToString(makeApp(memoryStorage(), isProvided))
  expect(container.innerHTML).toBe('<button title="loading">light light false</button>')

  const storage = memoryStorage({ app: envelope({ theme: 'dark' }) })
  const complaint = vi.spyOn(console, 'error')
  const root = await act(() =>
    hydrateRoot(container, makeApp(storage, isProvided), { onRecoverableError: console.error }),
  )
  expect(container.innerHTML).toBe('<button title="ready">dark dark false</button>')
  expect(complaint).not.toHaveBeenCalled()

  act(() => container.querySelector('button')!.click())
  await expect.poll(() => stateIn(storage)).toEqual({ theme: 'blue' })
  act(() => root.unmount())
})
