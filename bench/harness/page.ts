// For the suites that run in a page: showing a view, acting on it, and timing that.
import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { median } from './measure.js'

const BATCHES = 5

/** Resolves once the work that React has scheduled by now is done. */
export function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = resolve
    port2.postMessage(null)
  })
}

/** valtio tells React of a write in a microtask, and React renders in another. */
export async function until(isDone: () => boolean): Promise<void> {
  for (let turn = 0; !isDone(); turn++) {
    if (turn > 100) throw new Error('The page does not show the change.')
    await null
  }
}

export async function show(view: ReactElement): Promise<{ page: HTMLElement; close: () => void }> {
  const page = document.body.appendChild(document.createElement('div'))
  page.hidden = true
  const root = createRoot(page)
  flushSync(() => root.render(view))
  await nextTask()
  const close = (): void => {
    root.unmount()
    page.remove()
  }
  return { page, close }
}

/** The median time of a step, from batches of `size` after one to warm up. */
export async function time(size: number, step: (count: number) => Promise<void>): Promise<number> {
  const times: number[] = []
  gc!()
  for (let batch = 0, count = 0; batch <= BATCHES; batch++) {
    const start = performance.now()
    for (let i = 0; i < size; i++) await step(count++)
    times.push((performance.now() - start) / size)
    await nextTask()
  }
  return median(times.slice(1))
}

const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')!.set!

/** Sets the text past React's own setter, as a key press does, so that React sees a change. */
export function typeInto(input: HTMLInputElement, text: string): void {
  setValue.call(input, text)
  input.dispatchEvent(new InputEvent('input', { bubbles: true }))
}
