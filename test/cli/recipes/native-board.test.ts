import fc from 'fast-check'
import { funState } from 'funlens'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { boardStore, type Card } from '../../../templates/recipes/board/store.js'
import { aim } from '../../../templates/recipes/native/board/aim.js'
import { createDrag } from '../../../templates/recipes/native/board/drag.js'
import { createLayout, wholeBoard } from '../../../templates/recipes/native/board/layout.js'
import { planMove, stepsFrom } from '../../../templates/recipes/native/board/places.js'

vi.mock('__storeFile__', () => import('../../../templates/recipes/board/store.js'))

const card = (id: string, ...cards: Card[]): Card => ({ id, title: id, cards })
const many = (count: number) => Array.from({ length: count }, (_, at) => card(`c${at}`))

/**
 * Lays the columns out as the styles do, in a window whose origin is `top` above the board. As on a
 * phone, a scroll is measured only once `settle` has been called.
 */
function phone(columns: Card[], { top = 0, height = 600 } = {}) {
  const layout = createLayout()
  const asked: Record<string, number> = {}
  const seen: Record<string, number> = {}
  /** Each place, with the height of its middle in the content of its column. */
  const places = []
  const counts = { measures: 0 }
  const view = (rect: () => number[]) => ({
    measureInWindow(tell) {
      counts.measures++
      tell(...rect())
    },
  })
  function scroller(id: string, frame: () => number[], content: () => number[]) {
    layout.frames.track(id)(view(frame))
    layout.contents.track(id)(view(content))
    layout.scrollViews.track(id)({ scrollTo: ({ x, y }) => (asked[id] = x ?? y) })
    asked[id] = seen[id] = 0
  }

  scroller(
    wholeBoard,
    () => [0, top, 390, height],
    () => [-seen[wholeBoard], top, columns.length * 284, height],
  )
  columns.forEach((column, at) => {
    const left = () => at * 284 - seen[wholeBoard]
    const box = (y: number, size: number) => () => [left(), top + y - seen[column.id], 272, size]
    function stack(parent: Card, start: number): number {
      let y = start
      for (const one of [...parent.cards, undefined]) {
        places.push({ at, y: y + 5, place: { parentId: parent.id, before: one?.id } })
        y += 10
        if (!one) break
        if (!one.cards.length) places.push({ at, y: y + 25, place: { parentId: one.id } })
        const end = one.cards.length ? stack(one, y + 41) + 9 : y + 51
        layout.cards.track(one.id)(view(box(y, end - y)))
        layout.grips.track(one.id)(view(box(y, 48)))
        y = end
      }
      return y
    }
    scroller(
      column.id,
      () => [left(), top, 272, height],
      box(0, Math.max(stack(column, 0), height)),
    )
  })
  return { layout, places, counts, asked, seen, settle: () => Object.assign(seen, asked) }
}

describe('a finger', () => {
  const { cards } = fc.letrec((tie) => ({
    cards: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('cards'), { maxLength: 4 })),
  }))

  it('can point at every place however deep, wherever the board is and however it is scrolled', async () => {
    const shapes = fc.array(cards, { minLength: 1, maxLength: 3 })
    const property = fc.asyncProperty(shapes, fc.nat(120), fc.nat(500), async (shape, top, y) => {
      let count = 0
      const named = (inside) => card(`c${count++}`, ...inside.map(named))
      const columns = shape.map(named)
      const { layout, places, seen } = phone(columns, { top })
      for (const { at, y: inContent, place } of places) {
        seen[wholeBoard] = at * 284
        const scrolled = (seen[columns[at].id] = Math.max(inContent - y, 0))
        const finger = { x: 100, y: top + inContent - scrolled }
        expect((await aim(finger, { layout, columns, liftedId: '' })).place).toEqual(place)
      }
    })
    await fc.assert(property, { seed: 1, numRuns: 100 })
  })

  it('points at the gap from just inside a card, and never into the lifted card', async () => {
    const columns = [card('list', card('a', card('inner')), card('b'))]
    const { layout } = phone(columns)
    const placeAt = async (y: number, liftedId = '') =>
      (await aim({ x: 100, y }, { layout, columns, liftedId })).place
    expect(await placeAt(20)).toEqual({ parentId: 'list', before: 'a' })
    expect(await placeAt(85)).toEqual({ parentId: 'inner' })
    expect(await placeAt(85, 'a')).toEqual({ parentId: 'list', before: 'a' })
  })

  it('points at nothing that is out of sight', async () => {
    const columns = [card('long', ...many(50)), card('next'), card('hidden')]
    const scene = { layout: phone(columns).layout, columns, liftedId: '' }
    expect((await aim({ x: 100, y: 640 }, scene)).place).toEqual({
      parentId: 'long',
      before: 'c10',
    })
    expect(await aim({ x: 100, y: 700 }, scene)).toBeNull()
    expect(await aim({ x: 600, y: 100 }, scene)).toBeNull()
  })

  it('is placed among 1,000 cards by measuring ten of them', async () => {
    const columns = [card('long', ...many(1000))]
    const { layout, counts } = phone(columns)
    await aim({ x: 100, y: 310 }, { layout, columns, liftedId: '' })
    expect(counts.measures).toBeLessThanOrEqual(2 + 10)
  })
})

describe('a drag', () => {
  beforeEach(() => {
    vi.useFakeTimers()
    vi.stubGlobal('requestAnimationFrame', (tell) => setTimeout(() => tell(Date.now()), 16))
  })
  afterEach(() => {
    vi.useRealTimers()
    vi.unstubAllGlobals()
  })

  function setUp() {
    const columns = [card('long', ...many(30)), card('next'), card('last')]
    const screen = phone(columns, { top: 80 })
    const state = funState({ columns, lifted: null, place: null })
    const [onDrop, onCancel] = [vi.fn(), vi.fn()]
    const drag = createDrag({
      layout: screen.layout,
      columns: state.prop('columns'),
      lifted: state.prop('lifted'),
      place: state.prop('place'),
      onDrop,
      onCancel,
    })
    async function wait(frames: number) {
      for (let frame = 1; frame <= frames; frame++) {
        await vi.advanceTimersByTimeAsync(16)
        if (frame % 3 === 0) screen.settle()
      }
    }
    async function lift(id: string) {
      void drag.lift(id, { x: 100, y: 24 })
      await wait(3)
    }
    return { ...screen, state, drag, onDrop, onCancel, wait, lift }
  }

  it('drops where the finger last was, even before a frame has shown that', async () => {
    const { drag, onDrop, state } = setUp()
    void drag.lift('c0', { x: 100, y: 24 })
    drag.follow({ x: 220, y: 0 })
    await drag.drop('c0')
    expect(onDrop.mock.calls).toEqual([['c0', { parentId: 'next' }]])
    expect(state.get()).toMatchObject({ lifted: null, place: null })
  })

  it('scrolls at an even speed though measures come late, up to the end', async () => {
    const { drag, asked, state, wait, lift } = setUp()
    await lift('c0')
    drag.follow({ x: 0, y: 566 })
    await wait(30)
    expect(asked.long).toBeCloseTo(30 * 16 * 0.6)
    await wait(150)
    expect(asked).toEqual({ [wholeBoard]: 0, long: 30 * 61 + 10 - 600, next: 0, last: 0 })
    expect(state.get().place).toEqual({ parentId: 'long' })
  })

  it('scrolls nothing when a card is lifted at an edge', async () => {
    const { drag, asked, wait, lift } = setUp()
    await lift('c9')
    drag.follow({ x: 2, y: 5 })
    await wait(30)
    expect(asked.long).toBe(0)
  })

  it('leaves nothing running or shown once it is cancelled, and drops nothing', async () => {
    const { drag, onDrop, state, wait, lift } = setUp()
    await lift('c0')
    drag.cancel('c1')
    expect(state.get().lifted).toMatchObject({ cardId: 'c0', start: { x: 100, y: 34 } })
    drag.cancel('c0')
    await drag.drop('c0')
    await wait(2)
    expect(state.get()).toMatchObject({ lifted: null, place: null })
    expect(onDrop).not.toHaveBeenCalled()
    expect(vi.getTimerCount()).toBe(0)
  })

  it('is cancelled if its card went while the lift crossed the threads', async () => {
    const { onCancel, lift } = setUp()
    await lift('gone')
    expect(onCancel.mock.calls).toEqual([['gone']])
  })
})

it("reaches every place by the menu's steps, each of which moves the card", () => {
  const { state, actions, dispose } = boardStore.create()
  const columns = state.prop('columns')
  const boards = new Set([JSON.stringify(columns.get())])
  for (const board of boards) {
    for (const { place } of stepsFrom(JSON.parse(board), 'plumber')) {
      columns.set(JSON.parse(board))
      const { handle, target } = planMove(columns, 'plumber', place)
      actions.drop(handle, target)
      expect(JSON.stringify(columns.get())).not.toBe(board)
      boards.add(JSON.stringify(columns.get()))
    }
  }
  // Before each of the five other cards, and last in each of those and of the three columns.
  expect(boards.size).toBe(5 + 5 + 3)
  dispose()
})
