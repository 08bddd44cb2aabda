// A fifth as many rows as a list has are appended, one commit each, and the time is what that costs a
// tab afterwards. Messages are copied beforehand, so the figure is the library's own.
import assert from 'node:assert/strict'
import { performance } from 'node:perf_hooks'
import { funState, insert, type FunState } from 'funlens'
import { syncTabs } from 'funlens/addons'
import { median } from '../../harness/measure.js'
import { makeRows, type Row } from '../addons/work.js'

const [kind, size] = process.argv.slice(2) as [keyof typeof kinds, string]
const inboxes: { messages: unknown[]; receive?: (event: { data: unknown }) => void }[] = []

async function openTab(rows: Row[]): Promise<FunState<Row[]>> {
  const state = funState(rows)
  const own: (typeof inboxes)[number] = { messages: [] }
  inboxes.push(own)
  const channel = {
    postMessage(message: unknown) {
      for (const inbox of inboxes) if (inbox !== own) inbox.messages.push(structuredClone(message))
    },
    addEventListener: (_: string, receive: typeof own.receive) => (own.receive = receive),
  }
  syncTabs(state, channel as unknown as BroadcastChannel)
  await new Promise((resolve) => setTimeout(resolve))
  return state
}

function deliver(): void {
  while (inboxes.some(({ messages }) => messages.length)) {
    for (const { messages, receive } of inboxes)
      for (const data of messages.splice(0)) receive!({ data })
  }
}

function append(state: FunState<Row[]>, count: number): void {
  for (let id = count; id < count * 1.2; id++) insert(state, { id, text: '', done: false })
}

function timed(work: () => void): number {
  gc!()
  const start = performance.now()
  work()
  return performance.now() - start
}

const kinds = {
  async receive(count: number): Promise<number> {
    const [near, far] = [await openTab(makeRows(count)), await openTab([])]
    deliver()
    append(near, count)
    const ms = timed(deliver)
    assert.deepEqual(far.get(), near.get())
    return ms
  },

  /** The receiver has made a later edit, so each of the burst's belongs ahead of that. */
  async outOfTurn(count: number): Promise<number> {
    const [near, far] = [await openTab(makeRows(count)), await openTab([])]
    deliver()
    append(near, count)
    insert(far, { id: -1, text: '', done: false })
    const ms = timed(deliver)
    const before = performance.eventLoopUtilization()
    await new Promise((resolve) => setTimeout(resolve, 300))
    const { active } = performance.eventLoopUtilization(before)
    assert.deepEqual(far.get(), near.get())
    return ms + active
  },

  async join(count: number): Promise<number> {
    const near = await openTab(makeRows(count))
    append(near, count)
    const far = await openTab([])
    const ms = timed(deliver)
    assert.deepEqual(far.get(), near.get())
    return ms
  },

  async fold(count: number): Promise<number> {
    const state = await openTab(makeRows(count))
    append(state, count)
    const { now } = Date
    Date.now = () => now() + 11_000
    const ms = timed(() => state.at('0.done').set(true))
    Date.now = now
    assert.equal(state.get().length, count * 1.2)
    return ms
  },
}

// The first rounds warm up.
const times: number[] = []
for (const count of [10_000, 10_000, 10_000, ...Array<number>(3).fill(Number(size))]) {
  inboxes.length = 0
  times.push(await kinds[kind](count))
}
console.log(median(times.slice(3)))
process.exit()
