import {
  byId,
  computed,
  defineStore,
  effect,
  funState,
  insert,
  keys,
  onCommit,
  optimistic,
  remove,
} from 'funlens'
import { describe, expect, it } from 'vitest'
import { collect, isCollected, nextTask } from './support/collect.js'

async function heapGrowth(work) {
  await collect()
  const before = process.memoryUsage().heapUsed
  await work()
  await collect()
  return process.memoryUsage().heapUsed - before
}

describe('keys that pass through leave nothing behind', () => {
  // A handle is some 200 bytes, so keeping even one in twenty would be 10 MB for a million.
  const FEW_BYTES = 2_000_000

  it('a million, through a record', async () => {
    const record = funState({})
    let calls = 0
    const growth = await heapGrowth(async () => {
      for (let i = 0; i < 1_000_000; i++) {
        if (i % 2000 === 0) await nextTask()
        const entry = record.prop(`key${i}`)
        const stop = entry.prop('n').subscribe(() => calls++)
        entry.set({ n: i })
        remove(entry)
        stop()
      }
    })
    expect([calls, record.get()]).toEqual([2_000_000, {}])
    expect(growth).toBeLessThan(FEW_BYTES)
  })

  it('ids through a list, keys only looked up, and a record emptied at once', async () => {
    const app = funState({ list: [], cache: {}, full: {} })
    const copy = computed(app.prop('cache').get)
    keys(app.prop('list')).subscribe(() => {})
    const growth = await heapGrowth(() => {
      for (let id = 0; id < 40_000; id++) {
        insert(app.prop('list'), { id })
        remove(app.prop('list').focus(byId(id)))
        app.prop('cache').prop(id).get()
        copy.prop(id).get()
        app.prop('full').prop(id).set(id)
      }
      app.prop('full').set({})
    })
    expect([app.get(), copy.get()]).toEqual([{ list: [], cache: {}, full: {} }, {}])
    expect(growth).toBeLessThan(FEW_BYTES)
  })

  it('yet a handle that is held stays the handle of its key, and hears of it', async () => {
    const record = funState({})
    const lookUp = (from) => Array.from({ length: 200 }, (_, i) => record.prop(from + i))[100]
    const held = lookUp(0)
    lookUp(1000)
    await collect()
    const values = []
    held.subscribe((value) => values.push(value))
    record.set({ 100: 'here' })
    expect(record.prop(100)).toBe(held)
    expect(values).toEqual(['here'])
  })
})

describe('a store that lives on lets go of', () => {
  const app = funState({ n: 0, value: null })
  const n = app.prop('n')
  const pending = []

  it('nothing that still listens, which shows that these tests can fail', async () => {
    expect(await isCollected((marker) => void effect(() => void [marker, n.get()]))).toBe(false)
  })

  it.each([
    [
      'a disposed effect',
      (marker) => {
        const stop = effect(() => void [marker, n.get()])
        stop()
      },
    ],
    ['a removed listener', (marker) => n.subscribe(() => marker)()],
    ['a removed commit listener', (marker) => onCommit(app, () => marker)()],
    ['a computed that was only read', (marker) => computed(() => [marker, n.get()]).get()],
    [
      'a chain of computeds that is watched no more',
      (marker) => {
        const inner = computed(() => [marker, n.get()])
        computed(inner.get).subscribe(() => {})()
      },
    ],
    [
      'a value that was replaced',
      (marker) => {
        app.prop('value').subscribe(() => {})
        app.prop('value').set({ marker })
        app.at('value.marker').subscribe(() => {})()
        app.prop('value').set(null)
      },
    ],
    [
      'a row whose optimistic removal was never reverted',
      (marker) => {
        app.prop('value').set([{ id: 1, marker }])
        optimistic(() => remove(app.at('value.0')))
      },
    ],
    [
      'such a row, though another write can still be reverted',
      (marker) => {
        pending.push(optimistic(() => n.set(-1)))
        app.prop('value').set([{ id: 1, marker }])
        optimistic(() => remove(app.at('value.0')))
      },
    ],
    [
      'a disposed store that was watching it',
      (marker) =>
        defineStore({
          name: 'follower',
          state: () => ({ marker, copy: 0 }),
          addons: (state) => {
            effect(() => state.prop('copy').set(n.get()))
            return { log: { dispose: onCommit(app, () => state) } }
          },
        })
          .create()
          .dispose(),
    ],
  ])('%s', async (_, use) => {
    expect(await isCollected(use)).toBe(true)
    n.mod((value) => value + 1)
  })
})

it('a store is collected with the revert that it holds', async () => {
  const use = (marker) => {
    const app = funState({ marker, n: 0, revert: null })
    app.prop('revert').set(optimistic(() => app.prop('n').set(1)))
  }
  expect(await isCollected(use)).toBe(true)
})

it('a definition lets go of its shared instance once that is disposed of', async () => {
  const definition = defineStore({ name: 'shared', state: () => null })
  const use = (marker) => {
    definition.shared.state.set(marker)
    definition.shared.dispose()
  }
  expect(await isCollected(use)).toBe(true)
  expect(definition.shared.state.get()).toBeNull()
})
