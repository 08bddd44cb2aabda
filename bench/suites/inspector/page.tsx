// A development build with one store of rows, of which one is on screen, and perhaps the inspector.
import { byId, defineStore } from 'funlens'
import { Inspector } from 'funlens/inspector'
import { Value } from 'funlens/react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { median } from '../../harness/measure.js'
import { typeInto } from '../../harness/page.js'

export type Mode = 'absent' | 'closed' | 'open'

const makeRows = (size: number, text: string) =>
  Array.from({ length: size }, (_, id) => ({ id, count: 0, text: `${text} ${id}` }))

const store = defineStore({ name: 'table', state: () => ({ rows: makeRows(0, '') }) }).shared
const rows = store.state.prop('rows')
const countOf = (id: number) => rows.focus(byId(id)).prop('count')
let size = 0
let serial = 0

const inPanel = (selector: string): HTMLInputElement | null | undefined =>
  document.querySelector('funlens-inspector')?.shadowRoot!.querySelector(selector)
const pause = (ms: number): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, ms))

async function until(isDone: () => unknown): Promise<void> {
  for (const start = performance.now(); !isDone(); await pause(0)) {
    if (performance.now() - start > 30_000) throw new Error('The page does not show the change.')
  }
}

function timed(act: () => void): number {
  const start = performance.now()
  flushSync(act)
  return performance.now() - start
}

const works = {
  async open(mode: Mode, rowCount: number): Promise<void> {
    rows.set(makeRows((size = rowCount), 'Row'))
    createRoot(document.body.appendChild(document.createElement('main'))).render(
      <>
        <Value of={countOf(0)} />
        {mode !== 'absent' && <Inspector open={mode === 'open'} />}
      </>,
    )
    await until(() => document.body.textContent && (mode === 'absent' || inPanel('aside')))
    // Down to the first hundred rows.
    for (let row; (row = inPanel('[aria-expanded=false]')) && !row.textContent.startsWith('0 {');) {
      flushSync(() => row.click())
    }
  },

  /** Writes to 500 rows that nothing renders, 100 times each. */
  write(): void {
    const handles = Array.from({ length: 500 }, (_, i) => countOf(i + 1))
    for (let round = 0; round < 100; round++) for (const handle of handles) handle.set(++serial)
  },

  /** Writes the row that is on screen 50 times, over about a second. */
  async stream(): Promise<void> {
    for (let i = 0; i < 50; i++) {
      countOf(0).set(++serial)
      await pause(20)
    }
  },

  replace(): number {
    const fresh = makeRows(size, 'Row')
    return timed(() => rows.set(fresh))
  },

  reopen(): number {
    flushSync(() => inPanel('[aria-label="Close the inspector"]')!.click())
    return timed(() => inPanel('.launcher')!.click())
  },

  async search(): Promise<number> {
    const status = (): string => inPanel('.tools [role=status]')!.textContent
    const start = performance.now()
    typeInto(inPanel('[type=search]')!, `Row ${size - 1}`)
    await until(() => status() === '1 match')
    const took = performance.now() - start
    flushSync(() => typeInto(inPanel('[type=search]')!, ''))
    return took
  },

  async stepBack(): Promise<number> {
    for (let i = 0; i < 10; i++) countOf(0).set(++serial)
    await pause(300)
    const times = Array.from({ length: 9 }, () =>
      timed(() => inPanel('[aria-label="Step back"]')!.click()),
    )
    if (document.body.textContent !== `${serial - 9}`)
      throw new Error('The page does not show the past.')
    flushSync(() => inPanel('.travel > :last-child')!.click())
    return median(times)
  },
}

export type WorkName = Exclude<keyof typeof works, 'open'>

Object.assign(window, { works })
