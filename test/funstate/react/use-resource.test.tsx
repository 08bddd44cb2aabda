// @vitest-environment jsdom
import { render } from '@testing-library/react'
import { funState, resource } from 'funlens'
import { useResource, useValue } from 'funlens/react'
import { Fragment, StrictMode, Suspense } from 'react'
import { expect, it } from 'vitest'
import { Boundary, deferred, pageText, settle, takeComplaints } from './support.js'

/** A resource of `id`, whose runs the test settles. */
function users() {
  const id = funState(1)
  const runs = []
  const user = resource((signal) => {
    const run = { id: id.get(), signal, ...deferred() }
    runs.push(run)
    return run.promise
  })
  return { id, runs, user }
}

function Name({ user }) {
  return <>{useResource(user)}</>
}

const page = (user, attempt) => (
  <Boundary key={attempt}>
    <Suspense fallback="loading">
      <Name user={user} />
    </Suspense>
  </Boundary>
)

async function mount(element) {
  let view
  await settle(() => (view = render(element)))
  return view
}

it.each([
  ['', Fragment],
  [' under StrictMode', StrictMode],
])('suspends, loads once, and shows the value%s', async (_, Mode) => {
  const { runs, user } = users()
  await mount(<Mode>{page(user)}</Mode>)
  expect(pageText()).toBe('loading')
  await settle(() => runs[0].resolve('ada'))
  expect([pageText(), runs.length]).toEqual(['ada', 1])
})

it('suspends again when a source changes, aborts stale runs, and shows the latest', async () => {
  const { id, runs, user } = users()
  await mount(page(user))
  await settle(() => id.set(2))
  await settle(() => runs[1].resolve('grace'))
  expect(pageText()).toBe('grace')
  await settle(() => id.set(3))
  await settle(() => id.set(4))
  await settle(() => runs[2].resolve('stale'))
  expect(pageText()).toBe('loading')
  await settle(() => runs[3].resolve('joan'))
  expect(pageText()).toBe('joan')
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false, true, false])
})

it('aborts the run when a component that has mounted goes', async () => {
  const { id, runs, user } = users()
  const { unmount } = await mount(page(user))
  await settle(() => runs[0].resolve('ada'))
  await settle(() => id.set(2))
  await settle(unmount)
  expect(runs[1].signal.aborted).toBe(true)
})

it('throws a failure to the boundary, and recovers after a refresh', async () => {
  const { runs, user } = users()
  const { rerender } = await mount(page(user, 1))
  await settle(() => runs[0].reject(new Error('offline')))
  expect([pageText(), runs.length]).toEqual(['caught: offline', 1])
  takeComplaints()
  user.refresh()
  await settle(() => rerender(page(user, 2)))
  await settle(() => runs[1].resolve('ada'))
  expect(pageText()).toBe('ada')
})

it('takes up another resource', async () => {
  const [first, second] = [users(), users()]
  const { rerender } = await mount(page(first.user))
  await settle(() => first.runs[0].resolve('ada'))
  await settle(() => rerender(page(second.user)))
  expect(pageText()).toBe('loading')
  await settle(() => second.runs[0].resolve('grace'))
  expect(pageText()).toBe('grace')
})

it('can be read without suspending, and is not restarted by renders', async () => {
  const { id, runs, user } = users()
  function Status({ mark }) {
    return <>{useValue(() => `${user.status.get()}:${user.value.get()}${mark}`)}</>
  }
  const { rerender } = await mount(<Status mark="." />)
  rerender(<Status mark="!" />)
  await settle(() => runs[0].resolve('ada'))
  await settle(() => id.set(2))
  expect([pageText(), runs.length]).toEqual(['pending:ada!', 2])
})
