import { computed, funState, initialValue, resource } from 'funlens'
import { expect, it } from 'vitest'
import { heard } from './support/spies.js'

const tick = () => new Promise((resolve) => setTimeout(resolve))

/** A resource whose runs the test settles by hand. */
function userResource() {
  const id = funState(1)
  const runs = []
  const user = resource(
    (signal) =>
      new Promise((resolve, reject) => runs.push({ id: id.get(), signal, resolve, reject })),
  )
  return { id, runs, user }
}

it('loads when first read, and keeps the last value while it loads again', async () => {
  const { id, runs, user } = userResource()
  expect(runs).toHaveLength(0)
  const states = heard(computed(() => `${user.status.get()} ${user.value.get()}`))
  runs[0].resolve('Ada')
  await tick()
  id.set(2)
  runs[1].resolve('Grace')
  await tick()
  expect(states).toEqual(['success Ada', 'pending Ada', 'success Grace'])
  expect(runs.map(({ id }) => id)).toEqual([1, 2])
})

it('aborts a stale run, and the latest wins whichever ends last', async () => {
  const { id, runs, user } = userResource()
  const ready = user.ready()
  id.set(2)
  runs[1].resolve('Grace')
  await tick()
  runs[0].resolve('Ada')
  await tick()
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false])
  expect([await ready, user.value.get()]).toEqual(['Grace', 'Grace'])
})

it('shows an error, and refresh tries again', async () => {
  const { runs, user } = userResource()
  const ready = user.ready()
  runs[0].reject(new Error('offline'))
  await expect(ready).rejects.toThrow('offline')
  expect([user.status.get(), user.error.get().message]).toEqual(['error', 'offline'])
  user.refresh()
  expect([user.status.get(), user.error.get()]).toEqual(['pending', undefined])
  runs[1].resolve('Ada')
  expect(await user.ready()).toBe('Ada')
})

it('takes a loader that throws at once for a failed run', async () => {
  await expect(resource(() => JSON.parse('{')).ready()).rejects.toThrow(SyntaxError)
})

it('aborts when its last watcher leaves, and starts over for the next', () => {
  const { runs, user } = userResource()
  user.status.subscribe(() => {})()
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true])
  heard(user.status)
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false])
})

it('does not load again for a new watcher, or for initialValue, once it has a result', async () => {
  const { runs, user } = userResource()
  const ready = user.ready()
  runs[0].resolve('Ada')
  await ready
  heard(user.value)
  initialValue(user.value)
  expect(runs).toHaveLength(1)
})

it('loads again when a resource that it awaits does', async () => {
  const id = funState(1)
  const user = resource(async () => `user ${id.get()}`)
  const posts = resource(async () => `posts of ${await user.ready()}`)
  const values = heard(posts.value)
  await tick()
  id.set(2)
  await tick()
  expect(values).toEqual(['posts of user 1', 'posts of user 2'])
})
