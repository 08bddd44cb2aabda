// @vitest-environment jsdom
import fc from 'fast-check'
import {
  byId,
  computed,
  defineStore,
  entry,
  funState,
  insert,
  move,
  optimistic,
  remove,
  transaction,
} from 'funlens'
import { count, groupBy, sortBy, where } from 'funlens/lists'
import { For, shareHook, Show, useFunState, useValue, Value } from 'funlens/react'
import { memo } from 'react'
import { expect, it } from 'vitest'
import { host, mount, panel } from './page.js'

it('every moment shows as it did, through every hook, whatever was written', async () => {
  const start = { rows: [], record: {}, map: new Map(), user: null, least: 0 }
  const state = funState(start)
  const list = state.prop('rows')
  const big = sortBy(
    where(list, (row) => row.n >= state.prop('least').get()),
    (row) => row.n,
  )
  const [bigCount, groups] = [count(big), groupBy(list, (row) => row.n % 2)]
  const total = computed(() => list.get().reduce((sum, { n }) => sum + n, 0))
  const Leaf = memo(({ n }) => `${n.get()} `)
  const Own = ({ row }) => `${useFunState(row.prop('n')).get()}'${useValue(row.prop('id'))} `
  const row = (row) => <Leaf n={row.prop('n')} />
  const entryOf = (value, key) => `${key}=${value.get()} `
  const { Provider, useShared } = shareHook(() => ({ total: useValue(total) }))
  const Summary = () =>
    `${useShared().total} ${useValue(bigCount)} ${useFunState(state).at('user.name').get()}`
  const { text } = await mount(
    <Provider>
      <For each={list}>{(row) => <Own row={row} />}</For>|<For each={big}>{row}</For>|
      <For each={groups}>
        {(group, key) => (
          <>
            {key}: <For each={group}>{row}</For>
          </>
        )}
      </For>
      |<For each={state.prop('record')}>{entryOf}</For>|
      <For each={state.prop('map')}>{entryOf}</For>|
      <Show when={state.prop('user')}>{(user) => user.get().name}</Show>|<Summary />
    </Provider>,
    { watch: { state } },
  )

  let lastId = 0
  const some = (n) => list.focus(byId(list.get()[n % list.get().length]?.id))
  const ifAny = (write) => (n) => list.get().length && write(n)
  const writes = [
    (n) => insert(list, { id: ++lastId, n }, n % (list.get().length + 1)),
    (n) => insert(list, { id: ++lastId, n }),
    ifAny((n) => remove(some(n))),
    ifAny((n) =>
      some(n)
        .prop('n')
        .mod((m) => m + 1),
    ),
    ifAny((n) => some(n).prop('id').set(++lastId)),
    ifAny((n) => move(some(n), list, 0)),
    () => list.mod((rows) => [...rows].reverse()),
    (n) =>
      state
        .prop('record')
        .prop(`k${n % 4}`)
        .set(n),
    (n) => remove(state.prop('record').prop(`k${n % 4}`)),
    (n) =>
      state
        .prop('map')
        .focus(entry(n % 4))
        .set(n),
    (n) => remove(state.prop('map').focus(entry(n % 4))),
    (n) => state.prop('user').set(n % 3 ? { name: `u${n}` } : null),
    (n) => state.mod((all) => ({ ...all, least: n })),
    (n) => optimistic(() => insert(list, { id: ++lastId, n }, 0))(),
    (n) => expect(() => transaction(() => (writes[0](n), writes[8](n), n.fail()))).toThrow(),
  ]
  const commit = fc.array(fc.tuple(fc.nat(writes.length - 1), fc.nat(7)), {
    minLength: 1,
    maxLength: 4,
  })
  const property = fc.asyncProperty(
    fc.array(commit, { minLength: 8, maxLength: 14 }),
    async (commits) => {
      state.set(start)
      panel.click('Timeline')
      panel.click('Clear')
      panel.click('Watchers')
      const texts = [text()]
      for (const [at, commit] of commits.entries()) {
        transaction(() => {
          state.prop('serial').set(at)
          for (const [write, n] of commit) writes[write](n)
        })
        texts.push(text())
      }
      panel.refresh()
      const present = state.get()
      const back = commits.map(() => (panel.stepBack(), text())).reverse()
      const forward = commits.map(() => (panel.click('Step forward'), text()))
      expect([back, forward]).toEqual([texts.slice(0, -1), texts.slice(1)])
      expect(state.get()).toBe(present)
    },
  )
  await fc.assert(property, {
    endOnFailure: true,
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 6),
  })
})

it('the tree shows the past too, with its computed values, and cannot be edited there', async () => {
  const store = defineStore({
    name: 'a',
    state: () => 1,
    computed: (state) => ({ double: () => state.get() * 2 }),
  }).shared
  await mount(<Value of={store.computed.double} />)
  store.state.set(2)
  panel.refresh()
  panel.stepBack()
  expect([panel.rows(), panel.all('[data-edit]')]).toEqual([
    ['state 1', 'computed', ' double 2'],
    [],
  ])
})

it('the present comes back when the panel closes, and when the inspector goes', async () => {
  const state = funState(0)
  const shown = await mount(<Value of={state} />, { watch: { state } })
  state.set(1)
  panel.refresh()
  panel.stepBack()
  panel.click('Close the inspector')
  expect(shown.text()).toBe('1')
  panel.click('Open the inspector')
  panel.stepBack()
  shown.unmount()
  await expect.poll(host).toBeNull()
  expect((await mount(<Value of={state} />)).text()).toBe('1')
})
