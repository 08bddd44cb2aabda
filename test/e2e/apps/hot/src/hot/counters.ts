import { defineStore, effect } from 'funlens'
import { persist, syncTabs } from 'funlens/addons'

/** Counts the instances that are running, where the test can see it. */
function countRunning(name: string): void {
  const add = (step: number) => {
    const { dataset } = document.documentElement
    dataset[name] = String(Number(dataset[name] ?? 0) + step)
  }
  effect(() => {
    if (typeof document === 'undefined') return
    add(1)
    return () => add(-1)
  })
}

const counter = (name: string) =>
  defineStore({
    name,
    state: () => ({ clicks: [] as number[] }),
    actions: (state) => ({ click: () => state.prop('clicks').mod((clicks) => [...clicks, 1]) }),
    addons: (state) => {
      countRunning(name)
      const tabs = syncTabs(state, name)
      return name === 'saved' ? { tabs, saved: persist(state, { key: name }) } : { tabs }
    },
  })

export const sharedStore = counter('shared')
export const providedStore = counter('provided')
export const savedStore = counter('saved')
