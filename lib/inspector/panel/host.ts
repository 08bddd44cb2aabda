// The element that the panel lives in, and what keeps the app and the panel out of each other's way.
import { styles } from './styles.js'

/** An app's shortcuts, focus traps, scroll locks and "click outside" handlers listen for these. */
const PRIVATE_EVENTS = [
  ...['keydown', 'keyup', 'keypress', 'beforeinput', 'input', 'paste', 'copy', 'cut'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click', 'dblclick', 'contextmenu'],
  ...['touchstart', 'touchmove', 'touchend', 'wheel', 'focusin', 'focusout'],
]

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
  function place(): void {
    const modal = openModal()
    const parent = modal ?? document.documentElement
    if (element.parentNode === parent) return
    parent.append(element)
    // The top layer is above any z-index, and is free of a dialog's transform and overflow.
    container.showPopover?.()
    observer.disconnect()
    observer.observe(document, { subtree: true, attributeFilter: ['open'], childList: !!modal })
    observer.observe(document.documentElement, { childList: true })
  }
  place()
  return () => observer.disconnect()
}

/** A dialog's focus trap takes the focus back when it sees it leave. */
function hideFocusLoss({ target, relatedTarget }: FocusEvent, element: Element): boolean {
  const trap = '[role=dialog], [role=alertdialog], [role=menu]'
  return relatedTarget === element && target instanceof Element && !!target.closest(trap)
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
  for (const type of PRIVATE_EVENTS) {
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
  }
  const onFocusOut = (event: FocusEvent): unknown =>
    hideFocusLoss(event, element) && event.stopPropagation()
  window.addEventListener('focusout', onFocusOut, true)
  const stopPlacing = keepReachable(element, container)
  return {
    element,
    container,
    remove() {
      window.removeEventListener('focusout', onFocusOut, true)
      stopPlacing()
      element.remove()
    },
  }
}
