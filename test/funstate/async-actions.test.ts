import { byId, cancellable, defineStore, funState, initialValue, insert, latestOnly } from 'funlens'
import { merge, move, onCommit, remove, reset, update } from 'funlens'
import { wipe } from 'funlens/addons'
import { resetStores } from 'funlens/testing'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'

let warnings
beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text))
})
afterEach(() => {
  vi.restoreAllMocks()
  expect(warnings).toEqual([])
})

const tick = () => new Promise((resolve) => setTimeout(resolve))
const aborted = { name: 'AbortError' }

/** A store whose server ignores signals, and answers when it is told to. */
function setUp() {
  const requests = []
  const ask = (signal) =>
    new Promise((resolve, reject) => requests.push({ resolve, reject, signal }))
  const load = (state, signal) => async () => {
    const text = await ask(signal)
    state.prop('text').set(text)
    return text
  }
  const definition = defineStore({
    name: 'notes',
    state: () => ({ text: '', rows: [{ id: 1 }, { id: 2 }] }),
    actions: (state) => ({
      plain: load(state),
      each: cancellable(state, load),
      latest: latestOnly(state, load),
      edit: latestOnly(state, (state) => (edit) => edit(state, ask)),
      async logOut() {
        await ask()
        await wipe(state)
        state.prop('text').set('Goodbye')
      },
    }),
  })
  const store = definition.shared
  async function answer(i, text) {
    requests[i].resolve(text)
    await tick()
  }
  return { store, ...store.actions, text: store.state.prop('text'), requests, answer }
}

describe.each(['plain', 'each', 'latest'])('the error of the action %s', (name) => {
  it('is what the latest call rejected with, until the next call', async () => {
    const { [name]: action, requests, answer } = setUp()
    const seen = []
    action.error.subscribe((error) => seen.push([action.status.get(), error]))
    const call = action()
    requests[0].reject('offline')
    await expect(call).rejects.toBe('offline')
    expect(initialValue(action.error)).toBe(undefined)
    const retry = action()
    await answer(1, 'a')
    expect([await retry, action.status.get()]).toEqual(['a', 'success'])
    expect(seen).toEqual([
      ['error', 'offline'],
      ['pending', undefined],
    ])
  })

  it('goes with a wipe', async () => {
    const { [name]: action, store, requests } = setUp()
    const call = action()
    requests[0].reject('No such account: ada@example.com')
    await call.catch(() => {})
    await wipe(store.state)
    expect([action.status.get(), action.error.get()]).toEqual(['idle', undefined])
  })
})

describe('latestOnly', () => {
  it.each([
    [0, 1],
    [1, 0],
  ])('lets the later call win when the answers come as %i, %i', async (...order) => {
    const { latest, text, requests, answer } = setUp()
    const seen = []
    text.subscribe((value) => seen.push(value))
    latest.status.subscribe((status) => seen.push(status))
    const calls = [latest(), latest()]
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, false])
    await expect(calls[0]).rejects.toMatchObject(aborted)
    for (const i of order) await answer(i, `answer ${i}`)
    expect([await calls[1], seen]).toEqual(['answer 1', ['pending', 'answer 1', 'success']])
  })

  it("takes no notice of an older call's failure", async () => {
    const { latest, requests, answer } = setUp()
    void [latest(), latest()]
    requests[0].reject(new Error('offline'))
    await answer(1, 'new')
    expect([latest.status.get(), latest.error.get()]).toEqual(['success', undefined])
  })

  it.each(
    Object.entries({
      'a set that was taken before the await': async (s, ask) => s.prop('text').set(await ask()),
      'a write left to run after the call': (s, ask) =>
        void ask()
          .then(s.at('text').set)
          .catch(() => {}),
      'catch and finally': (s, ask) =>
        ask()
          .then(() => Promise.reject())
          .catch(() => s.prop('text').set('a'))
          .finally(() => s.prop('text').set('b')),
      mod: (s, ask) => ask().then(() => s.mod((old) => ({ ...old }))),
      merge: async (s, ask) => merge(s, { text: await ask() }),
      insert: async (s, ask) => insert(s.prop('rows'), { id: await ask() }),
      remove: (s, ask) => ask().then(() => remove(s.prop('rows').focus(byId(1)))),
      move: (s, ask) => ask().then(() => move(s.at('rows.0'), s.prop('rows'))),
      update: (s, ask) => ask().then(() => update(s, (draft) => draft.rows.pop())),
      reset: (s, ask) => ask().then(() => reset(s)),
    }),
  )('stops %s in an older call, and not in the latest', async (_, body) => {
    const { store, edit, text, answer } = setUp()
    text.set('edited')
    const before = store.state.get()
    edit(body)
    await tick()
    edit(body)
    await answer(0, 'old')
    expect(store.state.get()).toBe(before)
    await answer(1, 'new')
    expect(store.state.get()).not.toBe(before)
  })

  it('is a labelled transaction up to its first await', async () => {
    const { store, edit, text } = setUp()
    const labels = []
    onCommit(store.state, ({ label }) => labels.push(label))
    await edit(async (state) => void [state.prop('text').set('a'), state.prop('text').set('b')])
    const failing = edit((state) => {
      state.prop('text').set('c')
      throw new Error('refused')
    })
    await expect(failing).rejects.toThrow('refused')
    expect([labels, text.get(), edit.status.get()]).toEqual([['notes/edit'], 'b', 'error'])
  })

  it('warns when an older call writes through a handle from outside', async () => {
    const { edit, text, answer } = setUp()
    const body = async (_, ask) => text.set(await ask())
    void [edit(body), edit(body)]
    await answer(1, 'new')
    await answer(0, 'old')
    expect(warnings.splice(0)).toEqual([
      expect.stringMatching(/notes\/edit .* handle from outside/),
    ])
  })

  it('does not warn of an older call that ends quietly as the latest writes', async () => {
    const { edit, text, requests } = setUp()
    edit((_, ask) => ask())
    edit(async (state, ask) => state.prop('text').set(await ask()))
    await tick()
    requests.toReversed().forEach(({ resolve }) => resolve('new'))
    await tick()
    expect(text.get()).toBe('new')
  })

  it('works on any handle, outside a store', async () => {
    const app = funState({ found: '' })
    const search = latestOnly(app.prop('found'), (found) => async (query) => found.set(await query))
    await Promise.allSettled([search(tick().then(() => 'old')), search('new'), tick()])
    expect(app.get().found).toBe('new')
  })
})

describe('cancellable', () => {
  it('lets calls overlap, and is pending until all have ended', async () => {
    const { each, text, answer } = setUp()
    void [each(), each()]
    await answer(1, 'second')
    expect([text.get(), each.status.get()]).toEqual(['second', 'pending'])
    await answer(0, 'first')
    expect([text.get(), each.status.get()]).toEqual(['first', 'success'])
  })

  it('stops only the call whose signal aborts, with its reason', async () => {
    const { each, text, requests, answer } = setUp()
    const controller = new AbortController()
    const calls = [each(), each.withSignal(controller.signal)()]
    controller.abort('left the page')
    await expect(calls[1]).rejects.toBe('left the page')
    expect(requests.map(({ signal }) => signal.reason)).toEqual([undefined, 'left the page'])
    await answer(0, 'kept')
    await answer(1, 'cancelled')
    expect([text.get(), each.status.get()]).toEqual(['kept', 'success'])
  })

  it('starts nothing, and cancels nothing, for a signal that has aborted', async () => {
    const { latest, requests } = setUp()
    latest()
    await expect(latest.withSignal(AbortSignal.abort())()).rejects.toMatchObject(aborted)
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([false])
  })

  it('lets go of a signal when the call ends', async () => {
    const { each, requests, answer } = setUp()
    const controller = new AbortController()
    each.withSignal(controller.signal)()
    await answer(0, 'done')
    controller.abort()
    expect(requests[0].signal.aborted).toBe(false)
  })
})

describe.each(['each', 'latest'])('a call of the action %s', (name) => {
  it.each(
    Object.entries({
      'cancel()': (store) => store.actions[name].cancel(),
      'dispose()': (store) => store.dispose(),
      'resetStores()': () => resetStores(),
      'wipe()': (store) => wipe(store.state),
    }),
  )('is aborted by %s, and its answer never lands', async (_, stop) => {
    const { [name]: action, store, text, requests, answer } = setUp()
    const call = action()
    await stop(store)
    expect([requests[0].signal.aborted, action.status.get()]).toEqual([true, 'idle'])
    await expect(call).rejects.toMatchObject(aborted)
    action()
    await answer(1, 'next user')
    await answer(0, 'last user')
    expect([text.get(), action.status.get()]).toEqual(['next user', 'success'])
  })
})

describe('a wipe under a plain async action', () => {
  it('stops counting the call, and warns if it writes afterwards', async () => {
    const { plain, store, answer } = setUp()
    plain()
    await wipe(store.state)
    expect(plain.status.get()).toBe('idle')
    await answer(0, 'last user')
    expect(plain.status.get()).toBe('idle')
    expect(warnings.splice(0)).toEqual([expect.stringMatching(/notes\/plain .* cancellable\(\)/)])
  })

  it('does not warn of the action that logs out', async () => {
    const { logOut, text, answer } = setUp()
    logOut()
    await answer(0)
    expect(text.get()).toBe('Goodbye')
  })
})
