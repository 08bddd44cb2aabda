import { defineStore, funState, resource } from 'funlens'
import { devtools, persist, syncTabs, undoable } from 'funlens/addons'
import { useField, useForm } from 'funlens/forms/react'
import {
  bindChecked,
  bindNumber,
  For,
  shareHook,
  shareHookFamily,
  SharedHooksRoot,
  Show,
} from 'funlens/react'
import { StoreProvider, useFunState, useReadable, useResource, useStore } from 'funlens/react'
import { useSignalEffect, Value } from 'funlens/react'
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { Suspense } from 'react'
import { renderToPipeableStream, renderToString } from 'react-dom/server'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { settingsStore, Summary } from './stores.js'
import { gate, takeComplaints, watchedSource } from './support.js'

const withoutTags = (html) => html.replace(/<.*?>/g, '')

function stream(page) {
  return new Promise((resolve, reject) => {
    const { pipe } = renderToPipeableStream(<main>{page}</main>, {
      onAllReady: () => resolve(text(pipe(new PassThrough())).then(withoutTags)),
      onError: reject,
    })
  })
}

it("keeps two renders that interleave out of each other's state", async () => {
  const { definition } = settingsStore()
  function Late({ door }) {
    door.pass()
    return <Summary of={definition} />
  }
  const request = (user, door) =>
    stream(
      <StoreProvider store={definition} initial={{ user }}>
        <Summary of={definition} />
        <Suspense>
          <Late door={door} />
        </Suspense>
      </StoreProvider>,
    )
  const [slow, fast] = [gate(), gate()]
  const [ada, grace] = [request('ada', slow), request('grace', fast)]
  await new Promise((resolve) => setImmediate(resolve))
  fast.open()
  expect(await grace).toBe('grace/light;grace/light;')
  slow.open()
  expect(await ada).toBe('ada/light;ada/light;')
})

it('renders every hook and component without a warning, and leaves nothing running', () => {
  const { definition, events } = settingsStore()
  const source = watchedSource('outside;')
  const list = funState([{ id: 1 }])
  const Greeting = shareHook(({ word }) => ({ word }))
  const useGreeting = Greeting.useShared
  const useMember = shareHookFamily(() => events.push('family'))
  function Page() {
    const count = useFunState(5)
    useSignalEffect(() => void events.push('effect'))
    return (
      <>
        <Summary of={definition} />
        <Value of={source.readable} />
        <Value of={useReadable('prop;')} />
        <For each={list}>{(row) => `row ${row.get().id};`}</For>
        <Show when={count}>{(n) => <input {...bindNumber(n)} />}</Show>
        {useGreeting().word}
        {useMember() ?? 'not yet'}
      </>
    )
  }
  const html = renderToString(
    <SharedHooksRoot>
      <StoreProvider store={definition} sync={{ user: 'ada' }}>
        <Greeting.Provider word="hello;">
          <Page />
        </Greeting.Provider>
      </StoreProvider>
    </SharedHooksRoot>,
  )
  expect(withoutTags(html)).toBe('ada/light;outside;prop;row 1;hello;not yet')
  expect(html).toContain('<input value="5"/>')
  expect([events, source.events]).toEqual([[], []])
})

it('streams a resource once it has loaded', async () => {
  const answer = resource(async () => 42)
  function Answer() {
    return <>{useResource(answer)}</>
  }
  const page = (
    <Suspense fallback="loading">
      <Answer />
    </Suspense>
  )
  expect(await stream(page)).toBe('42')
})

describe('the shared instance', () => {
  const warning = expect.stringMatching(
    /store "settings" was written to on a server.*StoreProvider/,
  )

  it('warns once of writes during a render, and does not show them', () => {
    const { definition } = settingsStore()
    function SignIn({ user }) {
      useStore(definition).state.prop('user').set(user)
      return <Summary of={definition} />
    }
    for (const user of ['ada', 'grace']) {
      expect(withoutTags(renderToString(<SignIn user={user} />))).toBe('nobody/light;')
    }
    expect(takeComplaints()).toEqual([warning])
  })

  it('warns of a write that came before the render, and not of reading', () => {
    const [read, written] = [settingsStore().definition, settingsStore().definition]
    renderToString(<Summary of={read} />)
    expect(takeComplaints()).toEqual([])
    written.shared.state.prop('user').set('ada')
    renderToString(<Summary of={written} />)
    expect(takeComplaints()).toEqual([warning])
  })
})

it("a binding adds no listener to a server's global object, as an edge runtime has it", () => {
  const addEventListener = vi.fn()
  vi.stubGlobal('addEventListener', addEventListener)
  onTestFinished(() => void vi.unstubAllGlobals())
  const html = renderToString(<input type="checkbox" {...bindChecked(funState(true))} />)
  expect(html).toContain('checked')
  expect(addEventListener).not.toHaveBeenCalled()
})

it('reads neither the clock nor chance, which Next.js forbids in a prerender', () => {
  const store = defineStore({
    name: 'prerendered',
    state: () => ({ title: 'Untitled' }),
    addons: (state) => ({
      saved: persist(state, { key: 'prerendered' }),
      history: undoable(state),
      tabs: syncTabs(state, 'prerendered'),
      devtools: devtools(state),
    }),
  })
  function Title() {
    const form = useForm({ state: useStore(store).state })
    return useField(form.state.prop('title')).state.get()
  }
  const spies = [vi.spyOn(Date, 'now'), vi.spyOn(Math, 'random')]
  const html = renderToString(
    <>
      <Title />
      <StoreProvider store={store}>
        <Title />
      </StoreProvider>
    </>,
  )
  expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0])
  expect(withoutTags(html)).toBe('UntitledUntitled')
})
