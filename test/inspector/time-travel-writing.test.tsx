// @vitest-environment jsdom
import { computed, defineStore, external, funState, insert } from 'funlens'
import { createForm } from 'funlens/forms'
import { useField } from 'funlens/forms/react'
import {
  bindValue,
  For,
  Show,
  StoreProvider,
  useFunState,
  useStore,
  useValue,
  Value,
} from 'funlens/react'
import { useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { describe, expect, it, vi } from 'vitest'
import { mount, nextTask, panel } from './page.js'

describe('nothing is lost while the past is shown', () => {
  it('the app reads and writes the present, even through the handle of a render', async () => {
    const state = funState(0)
    let tick
    function App() {
      const n = useFunState(state)
      useEffect(() => void (tick = () => n.set(n.get() + 1)))
      return n.get()
    }
    const { text } = await mount(<App />, { watch: { state } })
    state.set(10)
    panel.refresh()
    panel.stepBack()
    await nextTask()
    tick()
    tick()
    expect([text(), state.get(), panel.entries().length]).toEqual(['0', 12, 3])
    panel.click('Step forward')
    expect(text()).toBe('10')
    panel.click('Now')
    expect(text()).toBe('12')
  })

  it("the timer of an effect that ran for the past does not write the past's value", async () => {
    const [text, saved] = [funState('a'), funState('a')]
    function App() {
      const value = useValue(text)
      useEffect(() => {
        const timer = setTimeout(() => saved.set(value))
        return () => clearTimeout(timer)
      }, [value])
      return value
    }
    const { setTimeout: original } = globalThis
    await mount(<App />, { watch: { text, saved } })
    flushSync(() => text.set('b'))
    await nextTask()
    flushSync(() => text.set('c'))
    panel.refresh()
    panel.stepBack(3)
    await nextTask()
    expect([saved.get(), setTimeout]).toEqual(['b', original])
    panel.click('Now')
    await nextTask()
    expect(saved.get()).toBe('c')
  })

  it('a write of the present renders nothing of the past, and what has no history stays live', async () => {
    const [list, local] = [funState([1]), funState('a')]
    let [outside, changed] = ['x', () => {}]
    const source = external(
      () => outside,
      (onChange) => ((changed = onChange), () => {}),
    )
    const copy = computed(() => [...list.get(), local.get(), source.get()])
    const rendered = vi.fn((value) => value.join(''))
    const { text } = await mount(<Value of={copy}>{rendered}</Value>, { watch: { list } })
    insert(list, 2)
    panel.refresh()
    panel.stepBack()
    rendered.mockClear()
    insert(list, 3)
    expect([text(), rendered.mock.calls]).toEqual(['1ax', []])
    local.set('b')
    outside = 'y'
    changed()
    expect(text()).toBe('1by')
  })

  it("a provider that the past does not have comes back with its store and that store's history", async () => {
    const isOpen = funState(false)
    const editor = defineStore({ name: 'editor', state: () => ({ id: 0, text: '' }) })
    const stores = {}
    function Text({ id }) {
      const { state } = useStore(editor)
      useEffect(() => void (stores[id] = state))
      return `${id}:${useValue(state.prop('text'))} `
    }
    const { text } = await mount(
      <Show when={isOpen}>
        {[1, 2].map((id) => (
          <StoreProvider key={id} store={editor} initial={{ id }}>
            <Text id={id} />
          </StoreProvider>
        ))}
      </Show>,
      { watch: { isOpen } },
    )
    flushSync(() => isOpen.set(true))
    const first = stores[1]
    stores[1].prop('text').set('a')
    stores[2].prop('text').set('b')
    panel.refresh()
    panel.stepBack(3)
    expect(text()).toBe('')
    panel.click('Step forward')
    panel.click('Step forward')
    expect(text()).toBe('1:a 2: ')
    panel.stepBack(2)
    panel.click('Now')
    await nextTask()
    expect([text(), stores[1] === first]).toEqual(['1:a 2:b ', true])
    expect([panel.subjects().length, panel.entries().length]).toEqual([3, 3])
  })

  it('a form on a store shows its old values and rows, and does not check them', async () => {
    const state = funState({ rows: [{ id: 1, name: 'Ada' }] })
    const validate = vi.fn((value) => ({ value }))
    const schema = { '~standard': { version: 1, vendor: 'test', validate } }
    const form = createForm(state, { schema, onSubmit() {} })
    function Name({ row }) {
      const field = useField(row.prop('name'))
      return <input {...bindValue(field.state)} {...field.props} />
    }
    const app = <For each={state.prop('rows')}>{(row) => <Name row={row} />}</For>
    const { container } = await mount(app, { watch: { state } })
    state.prop('rows').set([{ id: 2, name: 'Grace' }])
    await form.submit()
    const shown = () => [...container.querySelectorAll('input')].map(({ value }) => value)
    panel.refresh()
    validate.mockClear()
    panel.stepBack()
    expect(shown()).toEqual(['Ada'])
    panel.click('Now')
    expect([shown(), validate.mock.calls]).toEqual([['Grace'], []])
  })

  it('a row that has gone since can still render by itself', async () => {
    const list = funState([{ id: 1, text: 'a' }])
    let rerender
    function Row({ row }) {
      rerender = useState(0)[1]
      return row.get().text
    }
    const { text } = await mount(<For each={list}>{(row) => <Row row={row} />}</For>, {
      watch: { list },
    })
    list.set([])
    panel.refresh()
    panel.stepBack()
    await nextTask()
    flushSync(() => rerender(1))
    expect(text()).toBe('a')
  })

  it('a click in the app brings the present back, and does not act on old values', async () => {
    const state = funState(0)
    function App() {
      const n = useValue(state)
      return <button onClick={() => state.set(n + 1)}>{n}</button>
    }
    const { container, text } = await mount(<App />, { watch: { state } })
    state.set(10)
    panel.refresh()
    panel.stepBack()
    container.firstChild.click()
    expect([text(), state.get()]).toEqual(['10', 10])
    container.firstChild.click()
    expect(text()).toBe('11')
  })
})
