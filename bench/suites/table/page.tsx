// The table recipe in a page. What is timed is from an event to React's commit.
import { StoreProvider } from 'funlens/react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { sampleRows, tableStore } from '../../../templates/recipes/table/store.js'
import { Table } from '../../../templates/recipes/table/Table.js'
import { median } from '../../harness/measure.js'
import { typeInto } from '../../harness/page.js'

const find = (selector: string): HTMLInputElement => document.querySelector(selector)!
const nextFrame = (): Promise<unknown> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))

function check(isRight: boolean): void {
  if (!isRight) throw new Error('The table does not show the change.')
}

function time(act: () => void): number {
  const start = performance.now()
  flushSync(act)
  return performance.now() - start
}

function press(input: HTMLInputElement, key: string): void {
  input.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }))
}

/** The median of `count` samples after as many to warm up, with a frame between any two. */
async function sample(count: number, take: (step: number) => number): Promise<number> {
  const times: number[] = []
  for (let step = 0; step < 2 * count; step++) {
    await nextFrame()
    times.push(take(step))
  }
  return median(times.slice(count))
}

function focusCell(name: string): HTMLInputElement {
  const cell = find(`[name=${name}][tabindex="0"]`)
  flushSync(() => cell.focus())
  return cell
}

const works = {
  /** Shows the rows, sorted by customer. */
  async open(size: number): Promise<void> {
    const root = createRoot(document.body.appendChild(document.createElement('main')))
    flushSync(() =>
      root.render(
        <StoreProvider store={tableStore} initial={{ rows: sampleRows(size) }}>
          <Table />
        </StoreProvider>,
      ),
    )
    await nextFrame()
    flushSync(() => find('th button').click())
  },

  /** React puts a controlled input's old text back unless the state has taken the new one. */
  text(): Promise<number> {
    const cell = focusCell('customer')
    return sample(40, (step) => {
      const text = step % 2 ? 'Garage' : 'Garages'
      const ms = time(() => {
        press(cell, step % 2 ? 'Backspace' : 's')
        typeInto(cell, text)
      })
      check(cell.value === text)
      return ms
    })
  },

  number(): Promise<number> {
    const cell = focusCell('quantity')
    const total = (): number => Number(find('tfoot span').textContent.replaceAll(',', ''))
    const others = total() - Number(cell.value)
    return sample(40, (step) => {
      const quantity = step % 2 ? 1 : 15
      const ms = time(() => {
        press(cell, step % 2 ? 'Backspace' : '5')
        typeInto(cell, String(quantity))
      })
      check(total() === others + quantity)
      return ms
    })
  },

  enter(): Promise<number> {
    const cell = focusCell('customer')
    return sample(10, (step) => {
      const before = cell.ariaLabel
      flushSync(() => typeInto(cell, step % 2 ? 'Abbey' : 'Zoo'))
      const ms = time(() => press(cell, 'Enter'))
      check(cell.ariaLabel !== before && document.activeElement === cell)
      return ms
    })
  },
}

export type WorkName = Exclude<keyof typeof works, 'open'>

Object.assign(globalThis, { works })
