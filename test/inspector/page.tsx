// An app with the inspector in it, rendered and driven as in a browser: without `act`.
import { fireEvent, within } from '@testing-library/dom'
import { resetStores } from 'funlens/testing'
import { StrictMode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { afterEach, beforeEach, expect, vi } from 'vitest'

// Under `test` the inspector is left out, as it is to be from an app's tests.
vi.stubEnv('NODE_ENV', 'development')
export const { Inspector } = await import('funlens/inspector')
await import('../../lib/inspector/panel/show-panel.js')

const { setTimeout } = globalThis
export const nextTask = () => new Promise((resolve) => setTimeout(resolve))

const unmounts = []
let errors

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  errors = vi.spyOn(console, 'error').mockImplementation(() => {})
})

afterEach(async () => {
  for (const unmount of unmounts.splice(0)) unmount()
  await vi.waitFor(() => expect(host()).toBeNull(), { interval: 1 })
  await resetStores()
  sessionStorage.clear()
  vi.useRealTimers()
  const printed = errors.mock.calls.slice()
  vi.restoreAllMocks()
  expect(printed).toEqual([])
})

/** The console's errors so far. Any that a test does not take fail it. */
export const takeErrors = () => errors.mock.calls.splice(0).map(([first]) => String(first))

export const host = () => document.querySelector('funlens-inspector')
const all = (selector) => [...host().shadowRoot.querySelectorAll(selector)]
const text = (element) => element.textContent.replace(/\s+/g, ' ').trim()
const now = (fn) => flushSync(fn)

export const panel = {
  all,
  texts: (selector) => all(selector).map(text),
  labelled: (label) => within(host().shadowRoot.querySelector('.root')).getByLabelText(label),
  /** Lets the panel's timer go off. */
  refresh: () => now(() => vi.advanceTimersByTime(500)),
  click(name) {
    const button = all('button, [role=option]').find(
      (each) => each.getAttribute('aria-label') === name || text(each).startsWith(name),
    )
    if (!button) throw new Error(`The panel has no "${name}".`)
    now(() => button.click())
  },
  type: (label, value) => now(() => fireEvent.change(panel.labelled(label), { target: { value } })),
  press(selector, ...keys) {
    for (const key of keys) now(() => fireEvent.keyDown(all(selector)[0], { key }))
  },
  subjects: () => (panel.refresh(), panel.texts('.subjects [role=option]')),
  /** The tree, a row to a line, indented. */
  rows() {
    panel.refresh()
    return all('[role=treeitem]').map((row) => {
      const [name, value] = ['.name', '.value'].map((part) => text(row.querySelector(part)))
      return `${' '.repeat(row.getAttribute('aria-level') - 1)}${name} ${value}`.trimEnd()
    })
  },
  row: (name) => all('[role=treeitem]').find((row) => text(row.querySelector('.name')) === name),
  unfold: (...names) => names.forEach((name) => now(() => panel.row(name).click())),
  edit(name, value) {
    now(() => panel.row(name).querySelector('[data-edit]').click())
    now(() => fireEvent.change(all('#edited')[0], { target: { value } }))
    panel.press('#edited', 'Enter')
  },
  /** The timeline, oldest first. */
  entries(part = '.label') {
    panel.click('Timeline')
    panel.refresh()
    return panel.texts(`.entries ${part}`).reverse()
  },
  table: () =>
    (panel.refresh(), all('tbody tr')).map((row) => [...row.children].map(text).join(' | ')),
  changes: () =>
    all('.changes > div').map((change) =>
      ['dt', 'del', 'ins'].map((part) => change.querySelector(part)?.textContent ?? '').join(' | '),
    ),
  stepBack(times = 1) {
    for (let step = 0; step < times; step++) panel.click('Step back')
  },
}

/** Renders `app` beside an inspector, which is open unless `props` say otherwise. */
export async function mount(app = null, props = {}) {
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  const render = (app, props = {}) =>
    now(() =>
      root.render(
        <StrictMode>
          {app}
          <Inspector open {...props} />
        </StrictMode>,
      ),
    )
  const unmount = () => (root.unmount(), container.remove())
  unmounts.push(unmount)
  render(app, props)
  while (!host()?.shadowRoot.querySelector('aside')) await nextTask()
  await nextTask()
  return { container, render, unmount, text: () => (now(() => {}), container.textContent) }
}
