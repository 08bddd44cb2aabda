import fc from 'fast-check'
import { funState } from 'funlens'
import { undoable } from 'funlens/addons'
import { expect, it } from 'vitest'
import { anyEdit, createLedger, newBoard } from './support/board.js'

it('moves through the same states as a history of whole copies', () => {
  const steps = fc.array(fc.oneof(anyEdit, fc.constantFrom('undo', 'redo')), { size: 'medium' })
  const property = fc.property(steps, (steps) => {
    const state = funState(newBoard())
    const history = undoable(state, { groupMs: 0, limit: Infinity })
    const ledger = createLedger()
    const copies = [newBoard()]
    let at = 0
    for (const step of steps) {
      if (step === 'undo') expect(history.undo()).toBe(at > 0 && at-- > 0)
      else if (step === 'redo') expect(history.redo()).toBe(at < copies.length - 1 && ++at > 0)
      else {
        ledger.perform(state, 'me', step)
        const copy = structuredClone(state.get())
        if (JSON.stringify(copy) !== JSON.stringify(copies[at])) copies.splice(++at, Infinity, copy)
      }
      expect(state.get()).toEqual(copies[at])
    }
  })
  fc.assert(property, { seed: 6, numRuns: 200 })
})
