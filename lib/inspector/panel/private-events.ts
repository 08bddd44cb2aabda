// An app's shortcuts, focus traps, scroll locks and "click outside" handlers are not to hear the panel.

/** Dialogs listen for these on their way down, so they are stopped at the window. */
const CAPTURED = [
  ...['keydown', 'keyup', 'focusin', 'click'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend'],
]
/** Those of them that the panel has handlers for. It gets a copy that stays in its shadow root. */
const COPIED = ['keydown', 'focusin', 'click', 'pointerdown']
/** These are stopped on their way up. */
const BUBBLING = [
  ...['keypress', 'beforeinput', 'input', 'paste', 'copy', 'cut', 'focusout'],
  ...['dblclick', 'contextmenu', 'touchmove', 'wheel'],
]

function sendInside(event: Event): void {
  const Kind = event.constructor as typeof Event
  const fields = new Proxy(event, {
    get: (_, name): unknown => name !== 'composed' && Reflect.get(event, name),
  })
  if (!event.composedPath()[0]!.dispatchEvent(new Kind(event.type, fields))) event.preventDefault()
}

/** Keeps what happens in the shadow root of `host` from the page. Returns the way to stop. */
export function keepEventsPrivate(host: HTMLElement): () => void {
  const done = new AbortController()
  const options = { capture: true, signal: done.signal }

  function capture(event: Event): void {
    if (event.target !== host) return
    event.stopImmediatePropagation()
    if (COPIED.includes(event.type)) sendInside(event)
  }

  /** A dialog's focus trap takes the focus back when it sees it leave. */
  function hideFocusLoss(event: FocusEvent): void {
    const trap = '[role=dialog], [role=alertdialog], [role=menu]'
    const isInTrap = event.target instanceof Element && event.target.closest(trap)
    if (isInTrap && event.relatedTarget === host) event.stopPropagation()
  }

  for (const type of CAPTURED) window.addEventListener(type, capture, options)
  for (const type of BUBBLING) {
    host.shadowRoot!.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
  }
  window.addEventListener('focusout', hideFocusLoss, options)
  return () => done.abort()
}
