// What the parts of one board share.
import { computed, funState } from 'funlens'
import { useStore } from 'funlens/react'
import { createContext, useContext, useEffect, useMemo } from 'react'
import { useSharedValue, type SharedValue } from 'react-native-reanimated'
import { boardStore } from '__storeFile__'
import { createDrag, type Lifted } from './drag.ts'
import { createLayout, wholeBoard, type Point } from './layout.ts'
import { planMove, type Place } from './places.ts'
import { announce, stopBrowserScroll } from './platform.ts'

/** The finger that holds a card, for the UI thread. It has moved by `shift` since the lift. */
type Finger = { cardId: string; start: Point; shift: Point }

/** State of the screen, which is neither saved nor undone. */
type Ui = { lifted: Lifted | null; place: Place | null; menuFor: string | null; status: string }

function createBoard(store: typeof boardStore.shared, finger: SharedValue<Finger | null>) {
  const columns = store.state.prop('columns')
  const layout = createLayout()
  const status = 'Hold a card to drag it.'
  const ui = funState<Ui>({ lifted: null, place: null, menuFor: null, status })

  /** The move that letting go would make. */
  function pendingMove() {
    const { lifted, place } = ui.get()
    return lifted && place ? planMove(columns, lifted.cardId, place) : undefined
  }

  function say(message: string) {
    ui.prop('status').set(message)
    announce(message)
  }

  function moveCard(cardId: string, place: Place | null) {
    const move = place && planMove(columns, cardId, place)
    if (!move) return say('Not moved.')
    if (move.refused) return say(`Not moved. ${move.refused}`)
    store.actions.drop(move.handle, move.target)
    say(`${move.title} is ${move.label}.`)
  }

  const drag = createDrag({
    layout,
    columns,
    lifted: ui.prop('lifted'),
    place: ui.prop('place'),
    onDrop: moveCard,
    onCancel(cardId) {
      if (finger.get()?.cardId === cardId) finger.set(null)
      say('Not moved.')
    },
  })
  const label = computed(() => pendingMove()?.label)
  const refused = computed(() => pendingMove()?.refused)
  return { store, layout, ui, finger, drag, label, refused, say, moveCard }
}

export const BoardContext = createContext<ReturnType<typeof createBoard> | null>(null)

export function useNewBoard() {
  const store = useStore(boardStore)
  const finger = useSharedValue<Finger | null>(null)
  const board = useMemo(() => createBoard(store, finger), [store, finger])
  useEffect(
    () => stopBrowserScroll(board.layout.frames.get(wholeBoard), () => finger.get() !== null),
    [board, finger],
  )
  return board
}

export function useBoard() {
  const board = useContext(BoardContext)
  if (!board) throw new Error('The parts of a board must be rendered inside <Board>.')
  return board
}
