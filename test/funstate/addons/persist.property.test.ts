import fc from 'fast-check'
import { funState, insert } from 'funlens'
import { persist } from 'funlens/addons'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { envelope, gatedStorage, memoryStorage, microtasks, stateIn } from './support/storage.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const sound = envelope({ count: 0, kept: 'stored', rows: [{ id: 0 }] }, 1)
const unusable = ['{"funl', '[1]', envelope({}, 2), envelope({ count: -1 }, 1), envelope({}, 0)]
const kinds = [
  'write',
  'write',
  'wait',
  'pass',
  'pass',
  'pass',
  'fail',
  'flush',
  'intrude',
] as const

it('loses nothing on a storage that fails and stalls at random', async () => {
  const steps = fc.array(fc.constantFrom(...kinds), { size: 'medium' })
  const first = fc.constantFrom(undefined, sound, sound, sound, ...unusable)
  const property = fc.asyncProperty(first, steps, async (text, steps) => {
    const storage = gatedStorage(text === undefined ? {} : { app: text })
    const app = funState({ count: 0, kept: 'default', rows: [] as { id: number }[] })
    const schema = ({ count }) => count >= 0
    const saved = persist(app, { key: 'app', storage, version: 1, schema, onError() {} })
    const precious = unusable.includes(text) ? [text] : []
    const landed = () =>
      storage.items.app?.startsWith('{"funlens":1,"version":1') ? stateIn(storage).count : 0
    let [count, newest, isBehind] = [0, 0, false]

    for (const step of steps) {
      if (step === 'write') {
        app.prop('count').set(++count)
        insert(app.prop('rows'), { id: count })
      } else if (step === 'wait') vi.runAllTimers()
      else if (step === 'flush') {
        const due = count
        void saved
          .flush()
          .then((isSaved) => (isBehind ||= isSaved && newest < due && landed() < due))
      } else if (step !== 'intrude')
        await storage.pass(step === 'fail' ? new Error('down') : undefined)
      else if (!storage.waiting.length && saved.status.get() === 'ready') {
        precious.push((storage.items.app = `intruder ${precious.length}`))
        // What the intruder itself overwrites is not ours to keep.
        precious.splice(
          0,
          Infinity,
          ...precious.filter((one) => Object.values(storage.items).includes(one)),
        )
      }
      await microtasks()
      expect(storage.waiting.length).toBeLessThanOrEqual(1)
      expect(Object.values(storage.items)).toEqual(expect.arrayContaining(precious))
      if (landed() > 0) expect(landed()).toBeGreaterThanOrEqual(newest)
      newest = Math.max(newest, landed())
    }

    app.prop('count').set(++count)
    const flushed = saved.flush()
    await storage.drain()
    await saved.ready
    expect([await flushed, isBehind]).toEqual([true, false])
    expect(Object.values(storage.items)).toEqual(expect.arrayContaining(precious))
    expect(stateIn(storage)).toEqual(app.get())
    const ids = Array.from({ length: count }, (_, id) => id).slice(text === sound ? 0 : 1)
    expect(
      app
        .get()
        .rows.map(({ id }) => id)
        .sort((a, b) => a - b),
    ).toEqual(ids)
    expect(app.get().kept).toBe(text === sound ? 'stored' : 'default')
  })
  await fc.assert(property, { seed: 6, numRuns: 300 })
})

it('loads any value as it was saved', async () => {
  const anything = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true })
  const property = fc.asyncProperty(anything, async (value) => {
    const storage = memoryStorage()
    const [first, second] = [funState<unknown>('unset'), funState<unknown>('unset')]
    const saved = persist(first, { key: 'app', storage })
    first.set(value)
    await saved.flush()
    persist(second, { key: 'app', storage })
    expect(second.get()).toEqual(value)
  })
  await fc.assert(property, { seed: 6, numRuns: 300 })
})
