// What a phone and a browser do differently.
import { AccessibilityInfo, Platform, type View } from 'react-native'

const isWeb = Platform.OS === 'web'

/** How long a phone may take to close a modal, after which its screen reader picks a new focus. */
const modalTime = 500

/** A browser needs no telling: it reads out the toolbar's status. */
export function announce(message: string) {
  if (!isWeb) AccessibilityInfo.announceForAccessibilityWithOptions(message, { queue: true })
}

/** Finds the view late, since a card that has changed lists has a new one. */
export function focusAfterModal(find: () => View | undefined) {
  function focus() {
    const view = find()
    if (isWeb) view?.focus()
    else if (view) AccessibilityInfo.sendAccessibilityEvent(view, 'focus')
  }
  setTimeout(focus, isWeb ? 0 : modalTime)
}

type TouchListener = (event: { cancelable: boolean; preventDefault: () => void }) => void
type DomNode = {
  addEventListener: (type: string, listener: TouchListener, options: object) => void
  removeEventListener: (type: string, listener: TouchListener) => void
}

/**
 * On a phone, a gesture that has begun keeps the touch. A browser takes it away to scroll, unless a
 * listener that was there before the touch says no. Gives the function that removes that listener.
 */
export function stopBrowserScroll(view: unknown, isDragging: () => boolean) {
  if (!isWeb || !view) return undefined
  const node = view as DomNode
  const listener: TouchListener = (event) => {
    if (event.cancelable && isDragging()) event.preventDefault()
  }
  node.addEventListener('touchmove', listener, { passive: false })
  return () => node.removeEventListener('touchmove', listener)
}
