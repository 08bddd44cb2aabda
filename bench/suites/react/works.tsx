// What is timed, in the page: from an event to React's commit. Except in `mountAndLayOut` the
// container is hidden, because layout is the same for every library and dilutes the ratios.
import type { ReactElement } from 'react'
import { median } from '../../harness/measure.js'
import { show, time, typeInto, until } from '../../harness/page.js'

export interface Row {
  id: number
  text: string
}

/** A store of rows, each shown as an `<li>` in a `<ul>`. */
export interface List {
  view: ReactElement
  edit(id: number, text: string): void
  swap(first: number, second: number): void
  remove(id: number): void
}

export interface Library {
  list(rows: Row[]): List
  /** A controlled `<input>` for each name. */
  form(names: string[]): { view: ReactElement; read(name: string): string }
}

const ROWS = 10_000
const FIELDS = 500

const makeRows = (): Row[] => Array.from({ length: ROWS }, (_, id) => ({ id, text: `row ${id}` }))

export function swapped<T>(items: readonly T[], first: number, second: number): T[] {
  return items.with(first, items[second]!).with(second, items[first]!)
}

/** Runs `fn` in a click, as an app would, so that React gives every library the same priority. */
function inClick(fn: () => void): void {
  const button = document.createElement('button')
  button.onclick = fn
  button.click()
}

function worksOf(library: Library) {
  async function onList(run: (list: List, items: HTMLElement[]) => Promise<number>) {
    const list = library.list(makeRows())
    const { page, close } = await show(list.view)
    const ms = await run(list, [...page.querySelectorAll('li')])
    close()
    return ms
  }

  /** Making the store counts, since some libraries do there what others do in render. */
  async function mount(isLaidOut: boolean) {
    const rows = makeRows()
    gc!()
    const start = performance.now()
    const { page, close } = await show(library.list(rows).view)
    page.hidden = !isLaidOut
    const hasHeight = page.offsetHeight > 0
    const ms = performance.now() - start
    const last = page.querySelectorAll('li')[ROWS - 1]
    if (hasHeight !== isLaidOut || last?.textContent !== rows.at(-1)!.text) {
      throw new Error('The page does not show the rows.')
    }
    close()
    return ms
  }

  return {
    mount: async () => median([await mount(false), await mount(false), await mount(false)]),
    mountAndLayOut: () => mount(true),

    edit: () =>
      onList((list, items) =>
        time(20, (count) => {
          const id = (count * 7919) % ROWS
          inClick(() => list.edit(id, `edit ${count}`))
          return until(() => items[id]!.textContent === `edit ${count}`)
        }),
      ),

    /** Neighbours, because React moves every node between two that are far apart. */
    swap: () =>
      onList((list, items) =>
        time(4, (count) => {
          const at = count * 400
          inClick(() => list.swap(at, at + 1))
          return until(() => items[at + 1]!.nextSibling === items[at])
        }),
      ),

    remove: () =>
      onList((list, items) =>
        time(4, (count) => {
          const id = (count * 7919) % ROWS
          inClick(() => list.remove(id))
          return until(() => !items[id]!.isConnected)
        }),
      ),

    async type() {
      const names = Array.from({ length: FIELDS }, (_, i) => `field${i}`)
      const form = library.form(names)
      const { page, close } = await show(form.view)
      const inputs = [...page.querySelectorAll('input')]
      const ms = await time(300, (count) => {
        const at = (count >> 4) % FIELDS
        const input = inputs[at]!
        const text = `${input.value}x`
        typeInto(input, text)
        // React puts the old text back unless the new one was rendered.
        return until(() => input.value === text && form.read(names[at]!) === text)
      })
      close()
      return ms
    },
  }
}

export type WorkName = keyof ReturnType<typeof worksOf>

export function expose(library: Library): void {
  Object.assign(globalThis, { works: worksOf(library) })
}
