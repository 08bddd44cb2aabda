import { byId, computed, defineStore, funState, type Readable } from 'funlens'
import { devtools, logger, persist, syncTabs, throttled, undoable, validate } from 'funlens/addons'
import { connectStore, exposeStore } from 'funlens/worker'
import { bindYjs } from 'funlens/yjs'
import { del, get, set } from 'idb-keyval'
import * as v from 'valibot'
import { expectTypeOf } from 'vitest'
import * as Y from 'yjs'
import { z } from 'zod'

const app = funState({ count: 0, rows: [{ id: 1, text: '' }] })
const row = app.prop('rows').focus(byId(1))

validate(app, z.object({ count: z.number() }))
validate(app, v.object({ count: v.number() }))
validate(row, (value) => {
  expectTypeOf(value).toEqualTypeOf<{ id: number; text: string }>()
})
// @ts-expect-error: a write cannot wait for it
validate(app, async () => true)
// @ts-expect-error: a computed has no commits
undoable(computed(() => 1))

persist(row, { key: 'a', storage: localStorage })
persist(app, { key: 'a', storage: { getItem: get<string>, setItem: set, removeItem: del } })
persist(app, { key: 'a', storage: 'session', schema: ({ count }) => count > 0 })
// @ts-expect-error: the key is missing
persist(app, {})

expectTypeOf(throttled(row, 10).prop('text').get()).toEqualTypeOf<string | undefined>()
bindYjs(app, new Y.Doc().getMap<number>('app'))
// @ts-expect-error: a Y.Map stands for an object
bindYjs(app.prop('count'), new Y.Doc().getMap())

const counter = defineStore({
  name: 'counter',
  state: () => ({ count: 0 }),
  actions: (state) => ({
    add: (step: number) => state.prop('count').get() + step,
    load: async () => 'done',
  }),
  addons: (state) => ({
    history: undoable(state),
    saved: persist(state, { key: 'counter' }),
    tabs: syncTabs(state, 'counter'),
    calm: throttled(state, 10),
    log: logger(state),
  }),
})
expectTypeOf(counter.shared.addons.history.canUndo).toEqualTypeOf<Readable<boolean>>()

exposeStore(counter)
declare const worker: Worker
const remote = await connectStore<typeof counter>(worker)
devtools(remote.state)
expectTypeOf(remote.state).toEqualTypeOf<Readable<{ count: number }>>()
expectTypeOf(remote.actions.add).toEqualTypeOf<(step: number) => Promise<number>>()
expectTypeOf(remote.actions.load).toEqualTypeOf<() => Promise<string>>()
// @ts-expect-error: the mirror is read-only
remote.state.prop('count').set(1)
