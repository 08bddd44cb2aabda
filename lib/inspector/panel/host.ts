// The element that the panel lives in, and what keeps the app and the panel out of each other's way.
import { keepEventsPrivate } from './private-events.js'
import { styles } from './styles.js'

export interface Host {
  readonly element: HTMLElement
  /** Where React renders. */
  readonly container: HTMLElement
  readonly remove: () => void
}

function addStyles(root: ShadowRoot): void {
  // A constructed sheet needs no nonce under a Content Security Policy. Safari has them from 16.4.
  if (root.adoptedStyleSheets) {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(styles)
    root.adoptedStyleSheets = [sheet]
  } else root.append(Object.assign(document.createElement('style'), { textContent: styles }))
}

function openModal(): Element | undefined {
  if (!globalThis.CSS?.supports('selector(:modal)')) return undefined
  return [...document.querySelectorAll('dialog:modal')].at(-1)
}

/**
 * Keeps `element` beside `<body>`, where the app's layout does not reach it and dialogs do not make it
 * inert. A modal `<dialog>` makes all else inert, so the element is inside that while it is open.
 */
function keepReachable(element: HTMLElement, container: HTMLElement): () => void {
  const observer = new MutationObserver(place)
  // A move drops the focus, as does a dialog that goes with the element in it.
  let lastFocused: HTMLElement | undefined
  container.addEventListener('focusin', ({ target }) => (lastFocused = target as HTMLElement))
  function place(): void {
    const modal = openModal()
    const parent = modal ?? document.documentElement
    if (element.parentNode === parent) return
    parent.append(element)
    // The top layer is above any z-index, and is free of a dialog's transform and overflow.
    container.showPopover?.()
    if (document.activeElement === document.body) lastFocused?.focus({ preventScroll: true })
    observer.disconnect()
    observer.observe(document, { subtree: true, attributeFilter: ['open'], childList: !!modal })
    observer.observe(document.documentElement, { childList: true })
  }
  place()
  return () => observer.disconnect()
}

export function createHost(): Host {
  const element = document.createElement('funlens-inspector')
  const root = element.attachShadow({ mode: 'open' })
  const container = Object.assign(document.createElement('div'), { lang: 'en', dir: 'ltr' })
  container.className = 'root'
  container.setAttribute('translate', 'no')
  if ('showPopover' in container) container.popover = 'manual'
  addStyles(root)
  root.append(container)
  const stopHiding = keepEventsPrivate(element)
  const stopPlacing = keepReachable(element, container)
  return {
    element,
    container,
    remove() {
      stopHiding()
      stopPlacing()
      element.remove()
    },
  }
}
