// @vitest-environment jsdom
import { act } from '@testing-library/react'
import * as devalue from 'devalue'
import { all, computed, external, funState, prop, resource } from 'funlens'
import { For, shareHook, Show, StoreProvider, useFunState, useValue } from 'funlens/react'
import { useResource } from 'funlens/react'
import { memo, StrictMode, Suspense, useEffect, useLayoutEffect, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { expect, it, onTestFinished } from 'vitest'
import { settingsStore, Summary } from './stores.js'
import {
  deferred,
  gate,
  isReact18,
  pageText,
  renderLog,
  settle,
  takeComplaints,
} from './support.js'

/** Puts the server's HTML on the page. Its elements must be the ones that are there in the end. */
function serve(page) {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(page)
  // This server has a `window`, so React 18 warns of layout effects. server.test.tsx has none.
  expect(takeComplaints().filter((line) => !line.includes('useLayoutEffect'))).toEqual([])
  const served = container.querySelector('p')
  return async function hydrate() {
    const root = await act(async () => hydrateRoot(container, page))
    onTestFinished(() => {
      const isKept = container.contains(served)
      act(() => root.unmount())
      container.remove()
      expect(isKept).toBe(true)
    })
  }
}

it('hydrates clean when storage says dark and the server rendered light, then turns dark', async () => {
  const { definition } = settingsStore((state) => state.prop('theme').set('dark'))
  const hydrate = serve(
    <StrictMode>
      <StoreProvider store={definition} initial={{ user: 'ada' }}>
        <Summary of={definition} />
      </StoreProvider>
    </StrictMode>,
  )
  expect(pageText()).toBe('ada/light;')
  await hydrate()
  expect(pageText()).toBe('ada/dark;')
})

it('hydrates every reader from the initial state, whatever was written since', async () => {
  const app = funState({ user: { name: 'ada' }, rows: [{ id: 1 }, { id: 2 }], tags: { x: 1 } })
  const count = computed(() => ({ rows: app.prop('rows').get().length }))
  function Page() {
    const state = useFunState(app)
    return (
      <p>
        {useValue(count).rows};{state.at('user.name').get()};
        {state.prop('rows').focus(all()).query(prop('id')).join()};
        <For each={app.prop('rows')}>{(row) => `r${row.prop('id').get()}`}</For>;
        <For each={app.prop('tags')}>{(tag) => `t${tag.get()}`}</For>;
        <Show when={app.prop('user')} fallback="gone">
          {(user) => user.prop('name').get()}
        </Show>
      </p>
    )
  }
  const hydrate = serve(<Page />)
  expect(pageText()).toBe('2;ada;1,2;r1r2;t1;ada')
  app.set({ user: null, rows: [{ id: 3 }], tags: null })
  await hydrate()
  expect(pageText()).toBe('1;;3;r3;;gone')
})

it('hydrates an outside source from its `readInitial`, then shows what the browser has', async () => {
  const scheme = external(
    () => 'dark',
    () => () => {},
    () => 'light',
  )
  function Page() {
    return <p>{useValue(scheme)}</p>
  }
  const hydrate = serve(<Page />)
  expect(pageText()).toBe('light')
  await hydrate()
  expect(pageText()).toBe('dark')
})

it('does not render again if the state is still the initial one', async () => {
  const app = funState({ n: 1 })
  const log = renderLog()
  function Page() {
    log.note('page')
    return <p>{useValue(app, ({ n }) => [n]) + useFunState(app).get().n}</p>
  }
  const hydrate = serve(<Page />)
  log.take()
  await hydrate()
  expect(log.take()).toEqual(['page'])
})

it("keeps a hydrated For's rows mounted, and renders them no more, as the list changes", async () => {
  const rows = funState([{ id: 1 }])
  const log = renderLog()
  const hydrate = serve(
    <For each={rows}>
      {(row) => {
        log.note(row.get().id)
        return <p>{row.get().id}</p>
      }}
    </For>,
  )
  log.take()
  await hydrate()
  await settle(() => rows.mod((list) => [{ id: 2 }, ...list]))
  expect([pageText(), log.take()]).toEqual(['21', [1, 2]])
})

it('lets the handle of the first render read what is written after it', async () => {
  const log = renderLog()
  function Child({ count }) {
    const [first] = useState(count)
    useLayoutEffect(() => {
      first.set(first.get() + 1)
      first.set(first.get() + 1)
      log.note(first)
    }, [first])
    return <p>{count.get()}</p>
  }
  function Page() {
    return <Child count={useFunState(0)} />
  }
  await serve(<Page />)()
  const [first] = log.take()
  expect([pageText(), first.get()]).toEqual(['2', 2])
  await settle(() => first.set(3))
  expect(first.get()).toBe(3)
})

it('hydrates a Suspense boundary whose code comes late from the initial state too', async () => {
  const { definition } = settingsStore((state) => state.prop('theme').set('dark'))
  const Mode = shareHook(function useMode() {
    const [mode, setMode] = useState('first')
    useEffect(() => setMode('second'), [])
    return { mode }
  })
  const useMode = Mode.useShared
  const doors = []
  function Late() {
    doors[0]?.pass()
    return (
      <>
        <Summary of={definition} />
        {useMode().mode}
      </>
    )
  }
  const hydrate = serve(
    <StoreProvider store={definition}>
      <Mode.Provider>
        <Suspense>
          <Late />
        </Suspense>
      </Mode.Provider>
    </StoreProvider>,
  )
  doors.push(gate())
  await hydrate()
  expect(pageText()).toBe('nobody/light;first')
  await settle(doors[0].open)
  expect(pageText()).toBe('nobody/dark;second')
})

// React 18 gives up the HTML of any boundary whose props change before it has hydrated.
it.skipIf(isReact18)('hydrates a child with no hook behind a Suspense boundary', async () => {
  const settings = funState({ theme: 'light' })
  const Theme = memo(function Theme({ settings }) {
    return <p>{settings.prop('theme').get()}</p>
  })
  function Page() {
    const state = useFunState(settings)
    return (
      <Suspense>
        <Theme settings={state} />
      </Suspense>
    )
  }
  const hydrate = serve(<Page />)
  settings.set({ theme: 'dark' })
  await hydrate()
  expect(pageText()).toBe('dark')
})

it("keeps the server's HTML while the browser loads a resource again", async () => {
  const loads = [Promise.resolve('server'), deferred()]
  const answer = resource(() => (loads.length > 1 ? loads.shift() : loads[0].promise))
  function Answer() {
    return <p>{useResource(answer)}</p>
  }
  await answer.ready()
  const hydrate = serve(
    <Suspense fallback="loading">
      <Answer />
    </Suspense>,
  )
  answer.refresh()
  await hydrate()
  expect([pageText(), answer.status.get()]).toEqual(['server', 'pending'])
  await settle(() => loads[0].resolve('server'))
  expect([pageText(), answer.status.get()]).toEqual(['server', 'success'])
})

it.each([
  ['JSON', (state) => JSON.stringify(state).replaceAll('<', '\\u003c'), JSON.parse],
  ['devalue', devalue.stringify, devalue.parse],
])('carries </script> from server to browser in %s, as the docs show', (_, write, read) => {
  const state = { user: '</script><script>alert(1)</script><!--', theme: 'light' }
  const html = `<script type="application/json" id="state">${write(state)}</script><p>after</p>`
  const page = new DOMParser().parseFromString(html, 'text/html')
  expect([page.scripts.length, page.body.textContent]).toEqual([1, 'after'])
  expect(read(page.getElementById('state').textContent)).toEqual(state)
})
