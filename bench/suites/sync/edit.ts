// One field of one row is written, and timed until the other replica's subscriber has heard of it.
// Both replicas are in this thread, joined by Node's real channels or by Yjs's real updates.
import assert from 'node:assert/strict'
import { serialize } from 'node:v8'
import { byId, defineStore, funState, type FunState, type Readable } from 'funlens'
import { syncTabs } from 'funlens/addons'
import { connectStore, exposeStore } from 'funlens/worker'
import { bindYjs } from 'funlens/yjs'
import * as Y from 'yjs'
import { median } from '../../harness/measure.js'
import { makeRows, rowFor, type Row } from '../addons/work.js'

type State = { rows: Row[] }

interface Pair {
  near: FunState<State>
  far: Readable<State>
}

const [way, size, unit] = process.argv.slice(2) as [keyof typeof ways, string, string]
const count = Number(size)
const EDITS = unit === 'bytes' ? 200 : 6000
let bytes = 0

function weigh(port: BroadcastChannel | MessagePort): void {
  if (unit !== 'bytes') return
  port.addEventListener('message', (event) => {
    bytes += serialize((event as MessageEvent).data).length
  })
}

const ways = {
  async tabs(): Promise<Pair> {
    const near = funState({ rows: makeRows(count) })
    const far = funState<State>({ rows: [] })
    const channel = new BroadcastChannel('bench')
    weigh(channel)
    syncTabs(near, new BroadcastChannel('bench'))
    syncTabs(far, channel)
    await new Promise((resolve) => far.prop('rows').prop('length').subscribe(resolve))
    return { near, far }
  },

  async worker(): Promise<Pair> {
    const definition = defineStore({ name: 'rows', state: () => ({ rows: makeRows(count) }) })
    const { port1, port2 } = new MessageChannel()
    weigh(port2)
    exposeStore(definition, port1)
    const { state } = await connectStore<typeof definition>(port2)
    return { near: definition.shared.state, far: state }
  },

  yjs(): Pair {
    const near = funState({ rows: makeRows(count) })
    const far = funState<State>({ rows: [] })
    const [nearDoc, farDoc] = [new Y.Doc(), new Y.Doc()]
    nearDoc.on('update', (update: Uint8Array) => {
      bytes += update.length
      queueMicrotask(() => Y.applyUpdate(farDoc, update))
    })
    bindYjs(far, farDoc.getMap())
    bindYjs(near, nearDoc.getMap()).seed()
    return { near, far }
  },
}

const { near, far } = await ways[way]()
const times: number[] = []
for (let step = 0; step < EDITS; step++) {
  // The first half warms up, and lets the replicas' greetings pass.
  if (step === EDITS / 2) bytes = 0
  const id = rowFor(step, count)
  let stop: () => void
  const heard = new Promise((resolve) => {
    stop = far.prop('rows').focus(byId(id)).prop('text').subscribe(resolve)
  })
  const text = near.prop('rows').focus(byId(id)).prop('text')
  const start = performance.now()
  text.set(`Edit ${step}`)
  await heard
  times.push(performance.now() - start)
  stop!()
}
assert.deepEqual(far.get(), near.get())
console.log(unit === 'bytes' ? bytes / (EDITS / 2) : median(times.slice(EDITS / 2)) * 1e6)
process.exit()
