// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { defineStore } from 'funlens'
import { StoreProvider, useStore, useValue } from 'funlens/react'
import { StrictMode, Suspense, useEffect } from 'react'
import { describe, expect, it } from 'vitest'
import { settingsStore, Summary } from './stores.js'
import { deferred, gate, pageText, renderLog, settle } from './support.js'

describe('instances', () => {
  it('gives each provider its own, with `initial` over the defaults, and the rest the shared one', () => {
    const { definition } = settingsStore()
    const log = renderLog()
    const summary = <Summary of={definition} log={log} />
    render(
      <>
        <StoreProvider store={definition} initial={{ user: 'ada' }}>
          {summary}
        </StoreProvider>
        <StoreProvider store={definition}>{summary}</StoreProvider>
        {summary}
      </>,
    )
    const [, second, shared] = log.take()
    act(() => second.state.prop('theme').set('dark'))
    expect(pageText()).toBe('ada/light;nobody/dark;nobody/light;')
    expect(shared).toBe(definition.shared)
  })

  it("finds the nearest provider of a store, past other stores' providers", () => {
    const [a, b] = [settingsStore().definition, settingsStore().definition]
    render(
      <StoreProvider store={a} initial={{ user: 'outer' }}>
        <StoreProvider store={b} initial={{ user: 'other' }}>
          <Summary of={a} />
          <StoreProvider store={a} initial={{ user: 'inner' }}>
            <Summary of={a} />
            <Summary of={b} />
          </StoreProvider>
        </StoreProvider>
      </StoreProvider>,
    )
    expect(pageText()).toBe('outer/light;inner/light;other/light;')
  })

  it('ignores a later `initial`, and renders no user of the store for it', () => {
    const { definition } = settingsStore()
    const log = renderLog()
    const summary = <Summary of={definition} log={log} />
    const page = (user) => (
      <StoreProvider store={definition} initial={{ user }}>
        {summary}
      </StoreProvider>
    )
    render(page('ada')).rerender(page('grace'))
    expect([pageText(), log.take().length]).toEqual(['ada/light;', 1])
  })

  it('makes a new one for another definition, and stops the old', () => {
    const [first, second] = [settingsStore(), settingsStore()]
    const page = ({ definition }, user) => (
      <StoreProvider store={definition} initial={{ user }}>
        <Summary of={definition} />
      </StoreProvider>
    )
    render(page(first, 'ada')).rerender(page(second, 'grace'))
    expect(pageText()).toBe('grace/light;')
    expect([first.events, second.events]).toEqual([['start', 'stop'], ['start']])
  })
})

describe('sync', () => {
  function mount(sync) {
    const { definition } = settingsStore()
    const log = renderLog()
    const page = (fields) => (
      <StoreProvider store={definition} initial={{ user: 'first', theme: 'sepia' }} sync={fields}>
        <Summary of={definition} log={log} />
      </StoreProvider>
    )
    const { rerender } = render(page(sync), { wrapper: StrictMode })
    return { state: log.take().at(-1).state, rerender: (fields) => rerender(page(fields)) }
  }

  it('starts the state from a prop, and keeps it in step', () => {
    const { rerender } = mount({ user: 'ada' })
    expect(pageText()).toBe('ada/sepia;')
    rerender({ user: 'grace' })
    expect(pageText()).toBe('grace/sepia;')
  })

  it("lets the store's own edit stand until that prop changes", () => {
    const { state, rerender } = mount({ user: 'ada', theme: ['light'] })
    act(() => state.prop('theme').set('dark'))
    rerender({ user: 'grace', theme: ['light'] })
    expect(pageText()).toBe('grace/dark;')
  })

  it('takes undefined as not given', () => {
    const { rerender } = mount({ user: undefined, theme: 'dark' })
    rerender({ theme: undefined })
    expect(pageText()).toBe('first/dark;')
  })
})

describe('what runs', () => {
  it.each([
    ['', undefined, ['start']],
    [' under StrictMode', StrictMode, ['start', 'stop', 'start']],
  ])('runs from mount to unmount%s', (_, wrapper, whileMounted) => {
    const { definition, events } = settingsStore()
    const page = <StoreProvider store={definition} />
    const { unmount } = render(wrapper ? <StrictMode>{page}</StrictMode> : page)
    expect(events).toEqual(whileMounted)
    unmount()
    expect(events).toEqual([...whileMounted, 'stop'])
  })

  it("has started by the time of a child's effect", () => {
    const { definition, events } = settingsStore()
    function Child() {
      useEffect(() => void events.push('child'), [])
      return null
    }
    render(
      <StoreProvider store={definition}>
        <Child />
      </StoreProvider>,
    )
    expect(events).toEqual(['start', 'child'])
  })

  function suspending(definition, door) {
    function Waiting() {
      door?.pass()
      return <Summary of={definition} />
    }
    return (
      <Suspense fallback="waiting">
        <StoreProvider store={definition}>
          <Waiting />
        </StoreProvider>
      </Suspense>
    )
  }

  it('starts nothing for a render that is abandoned', () => {
    const { definition, events } = settingsStore()
    render(suspending(definition, gate()))
    expect([pageText(), events]).toEqual(['waiting', []])
  })

  it('runs on behind a Suspense fallback, and stops if it is unmounted there', async () => {
    const { definition, events } = settingsStore()
    const { rerender, unmount } = render(suspending(definition))
    await settle(() => rerender(suspending(definition, gate())))
    expect(pageText()).toContain('waiting')
    expect(events).toEqual(['start'])
    unmount()
    expect(events).toEqual(['start', 'stop'])
  })
})

it("shows an async action's status", async () => {
  const definition = defineStore({
    name: 'jobs',
    state: () => ({}),
    actions: () => ({ run: (job) => job }),
  })
  function Status() {
    return <>{useValue(useStore(definition).actions.run.status)}</>
  }
  render(<Status />)
  const seen = [pageText()]
  for (const ending of ['resolve', 'reject']) {
    const job = deferred()
    await settle(() => definition.shared.actions.run(job.promise).catch(() => {}))
    seen.push(pageText())
    await settle(job[ending])
    seen.push(pageText())
  }
  expect(seen).toEqual(['idle', 'pending', 'success', 'pending', 'error'])
})
