import fc from 'fast-check'
import { funState, type FunState } from 'funlens'
import { syncTabs, validate } from 'funlens/addons'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { anyEdit, createLedger, newBoard, type Board } from '../addons/support/board.js'
import { createNetwork } from '../addons/support/network.js'
import { microtasks } from '../addons/support/storage.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const anyStep = fc.oneof(
  { weight: 5, arbitrary: fc.record({ tab: fc.nat(4), edit: anyEdit }) },
  { weight: 6, arbitrary: fc.record({ deliver: fc.nat(19) }) },
  { weight: 1, arbitrary: fc.constant('pause' as const) },
)
const anyRun = [fc.integer({ min: 3, max: 5 }), fc.array(anyStep, { size: 'medium' })] as const

interface Conditions {
  /** Whether the messages of the past arrive before a minute's pause, or are held through it. */
  isPrompt: boolean
  isValid?: (board: Board) => boolean
}

/** Each tab opens when it is first edited, so most open late. */
async function play(count: number, steps, { isPrompt, isValid }: Conditions) {
  const network = createNetwork()
  const ledger = createLedger()
  const tabs: FunState<Board>[] = []
  const open = () => {
    const state = funState(newBoard())
    if (isValid) validate(state, isValid)
    syncTabs(state, network.open(), { onError: (error) => expect(error.cause).toBeDefined() })
    return state
  }
  for (const step of steps) {
    if (step === 'pause') {
      if (isPrompt) network.settle()
      vi.advanceTimersByTime(60_000)
    } else if ('deliver' in step) network.deliver(step.deliver)
    else {
      const who = step.tab % count
      try {
        ledger.perform((tabs[who] ??= open()), `tab${who}`, step.edit)
      } catch (error) {
        if (!isValid || error.name !== 'ValidationError') throw error
      }
      await microtasks()
    }
  }
  for (let who = 0; who < count; who++) tabs[who] ??= open()
  await microtasks()
  network.settle()
  for (const tab of tabs) expect(tab.get()).toEqual(tabs[0].get())
  return { board: tabs[0].get(), ledger }
}

const settings = { seed: 7, numRuns: 100 }

it('converges under random edits and delays, and loses an edit only to a conflict', async () => {
  const property = fc.asyncProperty(...anyRun, async (count, steps) => {
    const { board, ledger } = await play(count, steps, { isPrompt: true })
    ledger.expectNothingLost(board)
  })
  await fc.assert(property, settings)
})

it('converges when messages are held for minutes', async () => {
  const property = fc.asyncProperty(...anyRun, async (count, steps) => {
    await play(count, steps, { isPrompt: false })
  })
  await fc.assert(property, settings)
})

it('converges on a valid state when edits are valid only apart', async () => {
  const isValid = ({ cards, log }: Board) => cards.length + log.length <= 4 && cards.length > 0
  const property = fc.asyncProperty(...anyRun, async (count, steps) => {
    const { board } = await play(count, steps, { isPrompt: true, isValid })
    expect(isValid(board)).toBe(true)
  })
  await fc.assert(property, settings)
})

it('loses nothing when the oldest tab is frozen for minutes while others come and edit', async () => {
  const rounds = fc.array(fc.array(fc.tuple(fc.nat(2), anyEdit), { maxLength: 4 }), {
    maxLength: 5,
  })
  const property = fc.asyncProperty(rounds, fc.array(fc.nat(19)), async (rounds, thaw) => {
    const network = createNetwork()
    const ledger = createLedger()
    const tabs: FunState<Board>[] = []
    for (const [round, edits] of rounds.entries()) {
      for (const [at, edit] of edits) {
        const who = round && at + 1
        if (!tabs[who])
          syncTabs((tabs[who] = funState(newBoard())), network.open(), {
            onError: (error) => expect.fail(error.message),
          })
        await microtasks()
        ledger.perform(tabs[who], `tab${who}`, edit)
      }
      if (tabs[0]) network.frozen.add(0)
      network.settle()
      vi.advanceTimersByTime(60_000)
    }
    network.frozen.clear()
    thaw.forEach(network.deliver)
    network.settle()
    const boards = tabs.flatMap((tab) => tab.get())
    for (const board of boards) {
      expect(board).toEqual(boards[0])
      ledger.expectNothingLost(board)
    }
  })
  await fc.assert(property, settings)
})
