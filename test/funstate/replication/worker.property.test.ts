import fc from 'fast-check'
import { defineStore } from 'funlens'
import { connectStore, exposeStore } from 'funlens/worker'
import { expect, it } from 'vitest'
import { anyEdit, createLedger, newBoard, type Edit } from '../addons/support/board.js'

it('keeps three mirrors equal to the store, whenever they connect and whoever edits', async () => {
  const calls = fc.array(fc.tuple(fc.nat(2), fc.array(anyEdit, { maxLength: 4 }), fc.boolean()))
  const property = fc.asyncProperty(calls, async (calls) => {
    const ledger = createLedger()
    const board = defineStore({
      name: 'board',
      state: newBoard,
      actions: (state) => ({
        edit: (edits: Edit[]) => edits.forEach((edit) => ledger.perform(state, 'worker', edit)),
      }),
    })
    const channels = [0, 1, 2].map(() => new MessageChannel())
    for (const { port1 } of channels) exposeStore(board, port1)
    const connections = []
    const connection = (who: number) => (connections[who] ??= connectStore(channels[who].port2))

    const pending = []
    for (const [who, edits, waits] of calls) {
      pending.push((await connection(who)).actions.edit(edits))
      if (waits) await pending.at(-1)
    }
    await Promise.all(pending)
    for (const [who, { port1 }] of channels.entries()) {
      const { state, actions } = await connection(who)
      await actions.edit([])
      expect(state.get()).toEqual(board.shared.state.get())
      ledger.expectNothingLost(state.get())
      port1.close()
    }
  })
  await fc.assert(property, { seed: 7, numRuns: 100 })
})
