import { fileURLToPath } from 'node:url'
import { Worker } from 'node:worker_threads'
import { buildSync } from 'esbuild'
import { onCommit } from 'funlens'
import { devtools } from 'funlens/addons'
import { connectStore, exposeStore } from 'funlens/worker'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { installExtension } from '../addons/support/extension.js'
import { defineJobs } from './support/jobs-store.js'

type Jobs = ReturnType<typeof defineJobs>

const file = (path: string) => fileURLToPath(new URL(path, import.meta.url))
const [script] = buildSync({
  entryPoints: [file('support/jobs-worker.ts')],
  bundle: true,
  write: false,
  platform: 'node',
  alias: {
    funlens: file('../../../lib/funstate/index.ts'),
    'funlens/worker': file('../../../lib/funstate/replication/worker/index.ts'),
  },
}).outputFiles

function startWorker(code = script.text) {
  const worker = new Worker(code, { eval: true })
  onTestFinished(async () => void (await worker.terminate()))
  return worker
}

function ports() {
  const channel = new MessageChannel()
  onTestFinished(() => channel.port1.close())
  return channel
}

describe('in a worker thread', () => {
  it("returns an action's result once the mirror shows its writes", async () => {
    const { state, actions } = await connectStore<Jobs>(startWorker())
    const [heard, elsewhere] = [vi.fn(), vi.fn()]
    onCommit(state as never, heard)
    state.prop('note').subscribe(elsewhere)
    expect(await actions.add(5)).toBe(1)
    expect(state.get().rows).toEqual([{ id: 5, at: new Date(5) }])
    expect(heard.mock.calls).toMatchObject([[{ label: 'jobs/add', origin: 'remote' }]])
    expect(elsewhere).not.toHaveBeenCalled()
    await actions.note('later')
    expect(state.get().note).toBe('later')
  })

  it('rejects with the error, its name, fields and cause, and none of its writes', async () => {
    const { state, actions } = await connectStore<Jobs>(startWorker())
    const error = await actions.fail().catch((thrown) => thrown)
    expect(error).toBeInstanceOf(RangeError)
    expect(error).toMatchObject({ name: 'QuotaError', message: 'Too many', limit: 3 })
    expect([error.cause.message, error.stack, state.get().note]).toEqual([
      'disk',
      expect.stringContaining('fail'),
      '',
    ])
  })

  it('says what cannot cross, and goes on working', async () => {
    const { actions } = await connectStore<Jobs>(startWorker())
    await expect(actions.keepFunction()).rejects.toThrow('state.note is a function')
    await expect(actions.giveFunction()).rejects.toThrow('jobs/giveFunction ran, but its result')
    await expect(actions.add((() => {}) as never)).rejects.toThrow('could not be cloned')
    expect(await actions.add(1)).toBe(1)
  })

  it('rejects pending and later calls when the worker is terminated', async () => {
    const worker = startWorker()
    const { actions, closed } = await connectStore<Jobs>(worker)
    const pending = actions.hang()
    void worker.terminate()
    await expect(pending).rejects.toThrow("the worker's store is gone: it exited with code")
    await expect(actions.add(1)).rejects.toBe(await closed)
    await expect(connectStore(worker)).rejects.toThrow('is gone')
  })

  it('rejects with the cause when the worker crashes, or never starts', async () => {
    const { actions } = await connectStore<Jobs>(startWorker())
    await expect(actions.crash()).rejects.toThrow('is gone: out of memory')
    await expect(connectStore(startWorker('throw new Error("typo")'))).rejects.toThrow('typo')
  })
})

describe('over a port', () => {
  it('connects to a store that is exposed later, among other messages', async () => {
    const { port1, port2 } = ports()
    const connecting = connectStore<Jobs>(port2)
    await new Promise((resolve) => port1.addEventListener('message', resolve, { once: true }))
    port1.postMessage('something else')
    const jobs = defineJobs()
    exposeStore(jobs, port1)
    jobs.shared.actions.add(1)
    expect((await connecting).state.get().rows).toHaveLength(1)
  })

  it('serves two connections, and one lives on when the other is disposed of', async () => {
    const { port1, port2 } = ports()
    const exposed = exposeStore(defineJobs(), port1)
    const [one, two] = await Promise.all([connectStore<Jobs>(port2), connectStore<Jobs>(port2)])
    expect(await Promise.all([one.actions.add(1), two.actions.add(2)])).toEqual([1, 2])
    const pending = one.actions.hang()
    one.dispose()
    await expect(pending).rejects.toThrow('disposed of')
    await two.actions.add(3)
    expect([one.state.get().rows.length, two.state.get().rows.length]).toEqual([2, 3])
    exposed.dispose()
    expect((await two.closed).message).toContain('it was disposed of')
  })

  it('refuses writes to the mirror, but lets devtools travel until the next commit', async () => {
    const monitor = installExtension()
    onTestFinished(() => void vi.unstubAllGlobals())
    const { port1, port2 } = ports()
    exposeStore(defineJobs(), port1)
    const { state, actions } = await connectStore<Jobs>(port2)
    devtools(state)
    expect(() => (state.prop('note') as never as { set }).set('x')).toThrow('read-only')
    for (const id of [1, 2]) await actions.add(id)
    for (const index of [1, 0]) monitor.dispatch('JUMP_TO_STATE', index)
    expect(state.get().rows).toEqual([])
    await actions.add(3)
    expect(state.get().rows.map(({ id }) => id)).toEqual([1, 2, 3])
    expect(monitor.actions.at(-1).type).toBe('jobs/add')
  })

  it('gives up on a signal, or on another release', async () => {
    const { port1, port2 } = ports()
    const signal = AbortSignal.timeout(5)
    await expect(connectStore(port2, { signal })).rejects.toMatchObject({ name: 'TimeoutError' })
    port1.postMessage({ 'funlens/worker': 2, type: 'exposed' })
    await expect(connectStore(port2)).rejects.toThrow('another release of funlens')
  })
})
