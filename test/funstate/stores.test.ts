import {
  defineStore,
  effect,
  initialValue,
  insert,
  intercept,
  optimistic,
  transaction,
} from 'funlens'
import { describe, expect, it, vi } from 'vitest'
import { commitsOf, heard } from './support/spies.js'

const defineTodos = (more = {}) =>
  defineStore({
    name: 'todos',
    state: () => ({ items: [], filter: 'all' }),
    computed: (state) => ({ size: () => state.prop('items').get().length }),
    actions: (state, { size }) => ({
      add(text) {
        insert(state.prop('items'), text)
        if (!text) throw new Error('empty')
        return size.get()
      },
      addTwice(text) {
        this.add(text)
        this.add(text)
      },
      async load(fetched) {
        state.prop('filter').set('loading')
        state.prop('items').set(await fetched)
        return 'loaded'
      },
    }),
    ...more,
  })

describe('an instance', () => {
  it('has a state of its own, with the initial values given laid over the defaults', () => {
    const todos = defineTodos()
    const [a, b] = [todos.create({ filter: 'open' }), todos.create({ filter: undefined })]
    a.actions.add('milk')
    expect(a.state.get()).toEqual({ items: ['milk'], filter: 'open' })
    expect(b.state.get()).toEqual({ items: [], filter: 'all' })
    expect([a.computed.size.get(), b.computed.size.get()]).toEqual([1, 0])
  })

  it('is shared from first use until it is disposed of', () => {
    const state = vi.fn(() => 0)
    const definition = defineStore({ name: 'count', state })
    expect(state).not.toHaveBeenCalled()
    const { shared } = definition
    expect(definition.shared).toBe(shared)
    shared.dispose()
    expect(definition.shared).not.toBe(shared)
  })

  it('disposes of its add-ons and effects once, even if one throws', () => {
    const log = []
    const addons = (state) => {
      effect(() => (log.push(state.prop('filter').get()), () => log.push('effect')))
      return {
        first: { dispose: () => log.push('first') },
        second: { dispose: () => JSON.parse('{') },
      }
    }
    const store = defineTodos({ addons }).create()
    expect(store.dispose).toThrow(SyntaxError)
    store.dispose()
    store.state.prop('filter').set('open')
    expect(log).toEqual(['all', 'first', 'effect'])
  })

  it('outlives an effect that happened to create it', () => {
    const seen = []
    const todos = defineTodos({
      addons: (state) => ({
        log: { dispose: effect(() => void seen.push(state.prop('filter').get())) },
      }),
    })
    effect(() => void todos.shared)()
    todos.shared.state.prop('filter').set('open')
    expect(seen).toEqual(['all', 'open'])
  })

  it('keeps what its add-ons loaded, if the transaction that first used it is undone', () => {
    const addons = (state) => void effect(() => state.prop('filter').set('loaded'))
    const [failed, reverted] = [defineTodos({ addons }), defineTodos({ addons })]
    expect(() => transaction(() => failed.shared.actions.add(''))).toThrow('empty')
    optimistic(() => reverted.shared.actions.add('milk'))()
    for (const { shared } of [failed, reverted])
      expect(shared.state.get()).toEqual({ items: [], filter: 'loaded' })
  })

  it('runs nothing when only prepared, and can be started and stopped again and again', () => {
    const log = []
    const addons = () => ({
      link: { dispose: effect(() => (log.push('open'), () => log.push('close'))) },
    })
    const { store, start } = defineTodos({ addons }).prepare()
    expect(log).toEqual([])
    start()()
    start()
    store.dispose()
    start()
    expect(log).toEqual(['open', 'close', 'open', 'close'])
  })
})

describe('an action', () => {
  it('is one labelled commit, and returns its result', () => {
    const { state, actions } = defineTodos().create()
    const commits = commitsOf(state)
    const { add, addTwice } = actions
    expect(add('a')).toBe(1)
    addTwice('b')
    expect(commits.map(({ label, changes }) => [label, changes.length])).toEqual([
      ['todos/add', 1],
      ['todos/addTwice', 2],
    ])
  })

  it('changes nothing if it throws', () => {
    const { state, actions } = defineTodos().create()
    const root = state.get()
    expect(() => actions.add('')).toThrow('empty')
    expect(state.get()).toBe(root)
  })

  it('makes no dependency of what it reads', () => {
    const { state, actions } = defineTodos().create()
    effect(() => void actions.add('once'))
    actions.add('more')
    expect(state.get().items).toEqual(['once', 'more'])
  })
})

describe('an async action', () => {
  it('is a transaction up to its first await, and shows its status', async () => {
    const { state, actions } = defineTodos().create()
    const [commits, statuses] = [commitsOf(state), heard(actions.load.status)]
    expect(actions.load.status.get()).toBe('idle')
    expect(await actions.load(['a'])).toBe('loaded')
    await expect(actions.load(Promise.reject(new Error('offline')))).rejects.toThrow('offline')
    expect(commits.map(({ label }) => label)).toEqual(['todos/load', undefined])
    expect(statuses).toEqual(['pending', 'success', 'pending', 'error'])
    expect(initialValue(actions.load.status)).toBe('idle')
  })

  it('is pending while any call is, and then ends as the latest call did', async () => {
    const { load } = defineTodos().create().actions
    let fail
    const slow = load(new Promise((_, reject) => (fail = reject)))
    await load([])
    expect(load.status.get()).toBe('pending')
    fail(new Error('late'))
    await expect(slow).rejects.toThrow('late')
    expect(load.status.get()).toBe('success')
  })

  it('rejects, and does not throw, when its first writes are refused', async () => {
    const { state, actions } = defineTodos().create()
    intercept(state.prop('filter'), () => JSON.parse('{'))
    await expect(actions.load([])).rejects.toThrow(SyntaxError)
    expect([state.get().filter, actions.load.status.get()]).toEqual(['all', 'error'])
  })
})
