// What is timed, in the page: from an input event until the check has run and React has committed.
import type { ReactElement } from 'react'
import { z } from 'zod'
import { median } from '../../harness/measure.js'
import { nextTask, show, time, typeInto } from '../../harness/page.js'

export type Values = Record<string, string>
export type Schema = z.ZodType<Values, Values>

/**
 * A `<form>` with an `<input>` for each value, and after each a `<span>` with its error. From the
 * first submit on, it checks on each key. That is the default of all three libraries, or their advice.
 */
export type Library = (initial: Values, schema: Schema) => ReactElement

const FIELDS = 500
const MESSAGE = 'Too short'
const names = Array.from({ length: FIELDS }, (_, i) => `field${i}`)

function worksOf(library: Library) {
  /** The values that the schema was last asked about. */
  let checked: Values | undefined
  const shape = Object.fromEntries(names.map((name) => [name, z.string().min(2, MESSAGE)]))
  const schema = z.preprocess((values: Values) => (checked = values), z.object(shape))
  const open = (text: string) =>
    show(library(Object.fromEntries(names.map((name) => [name, text])), schema))

  async function type(initial: string, isSubmitted: boolean, textOf: (count: number) => string) {
    const { page, close } = await open(initial)
    const input = page.querySelectorAll('input')[FIELDS / 2]!
    const errors = (): number => page.textContent.length / MESSAGE.length
    if (isSubmitted) {
      page.querySelector('form')!.requestSubmit()
      await new Promise((resolve) => setTimeout(resolve, 100))
      while (errors() !== (initial ? 0 : FIELDS)) await new Promise((done) => setTimeout(done))
    }
    const ms = await time(30, async (count) => {
      const text = textOf(count)
      const error = isSubmitted && text.length < 2 ? MESSAGE : ''
      const isDone = (): boolean =>
        input.value === text &&
        input.nextSibling!.textContent === error &&
        (!isSubmitted || checked?.[input.name] === text)
      typeInto(input, text)
      // Each key has a task of its own, so that work which a library puts off is counted too.
      for (let tasks = 0; !tasks || !isDone(); tasks++) {
        if (tasks > 1000) throw new Error('The page does not show the change.')
        await nextTask()
      }
    })
    close()
    return ms
  }

  async function mount() {
    const start = performance.now()
    const { page, close } = await open('')
    const ms = performance.now() - start
    if (page.querySelectorAll('input').length !== FIELDS) throw new Error('Fields are missing.')
    close()
    return ms
  }

  const valid = (count: number): string => `text ${count}`
  return {
    typeUnchecked: () => type('', false, valid),
    typeValid: () => type('valid', true, valid),
    typeAmongErrors: () => type('', true, valid),
    typeToggling: () => type('valid', true, (count) => (count % 2 ? 'ab' : 'a')),
    mount: async () => median([await mount(), await mount(), await mount()]),
  }
}

export type WorkName = keyof ReturnType<typeof worksOf>

export function expose(library: Library): void {
  Object.assign(globalThis, { works: worksOf(library) })
}
