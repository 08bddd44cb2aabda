import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual'
import { useStore, useValue } from 'funlens/react'
import { useLayoutEffect, useMemo, type FocusEvent, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { tableStore } from '__storeFile__'
import { BodyRow } from './BodyRow.tsx'

/** In pixels. The header and the totals are as high as any other row. */
export const ROW_HEIGHT = 36

/** How many rows a key moves the focus by. Enter stays on its row, and sends that to its place. */
const steps: Record<string, number> = {
  Enter: 0,
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
}

export function Body({ scroller }: { scroller: HTMLElement | null }) {
  const { state, computed, actions } = useStore(tableStore)
  const ids = useValue(computed.ids)
  const heldId = useValue(state.at('held.id'))
  const heldIndex = useMemo(() => (heldId === undefined ? -1 : ids.indexOf(heldId)), [ids, heldId])

  // eslint-disable-next-line react-hooks/incompatible-library -- only numbers from it are passed on
  const virtualizer = useVirtualizer({
    count: ids.length,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 5,
    // A server cannot measure, and renders the rows that fit in this.
    initialRect: { width: 0, height: 15 * ROW_HEIGHT },
    scrollMargin: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    scrollPaddingEnd: ROW_HEIGHT,
    // The held row is rendered even when it is out of sight, or it would lose the focus.
    rangeExtractor(range) {
      const indexes = defaultRangeExtractor(range)
      if (heldIndex < 0 || indexes.includes(heldIndex)) return indexes
      return [...indexes, heldIndex].sort((a, b) => a - b)
    },
  })

  useLayoutEffect(() => {
    if (heldIndex >= 0) virtualizer.scrollToIndex(heldIndex)
  }, [virtualizer, heldIndex])

  function moveFocus(event: KeyboardEvent) {
    const step = steps[event.key]
    if (step === undefined || event.nativeEvent.isComposing) return
    event.preventDefault()
    const { name } = event.target as HTMLInputElement
    const id = ids[Math.max(0, Math.min(heldIndex + step, ids.length - 1))] as number
    flushSync(() => actions.hold(id))
    event.currentTarget
      .querySelector<HTMLElement>(`[name="${name}"][tabindex="0"]`)
      ?.focus({ preventScroll: true })
  }

  function releaseOnLeaving({ currentTarget, relatedTarget }: FocusEvent) {
    // A look at another window is not the end of an edit.
    if (document.hasFocus() && !currentTarget.contains(relatedTarget)) actions.release()
  }

  const items = virtualizer.getVirtualItems()
  // Tab stops in one row only, so that it also leads out of the table.
  const tabStop = heldIndex < 0 ? virtualizer.range?.startIndex : heldIndex
  return (
    <tbody
      style={{ height: virtualizer.getTotalSize() }}
      onKeyDown={moveFocus}
      onBlur={releaseOnLeaving}
    >
      {items.map(({ index }) => (
        <BodyRow
          key={ids[index]}
          id={ids[index] as number}
          index={index}
          top={index * ROW_HEIGHT}
          isTabStop={index === tabStop}
        />
      ))}
    </tbody>
  )
}
