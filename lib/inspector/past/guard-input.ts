// A handler that was rendered for the past would act on the past's values. So while the app shows
// one, it hears no press, and a click or a key brings the present back and does nothing else.

/** These are only kept from the app, so that the page still scrolls. */
const PRESSES = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend']
/** What a press or the Tab key may lead to, though no handler has heard of that. */
const AFTERMATH = ['input', 'change', 'focusin', 'focusout']
const ACTS = ['click', 'dblclick', 'keydown', 'beforeinput', 'paste', 'dragstart', 'drop', 'submit']

/** Keys that move the focus or the page, or are the browser's, and change nothing by default. */
function isHarmless(event: Event): boolean {
  if (!(event instanceof KeyboardEvent)) return false
  return event.ctrlKey || event.metaKey || /^(Tab|Shift|Alt|Page.+|F\d+)$/.test(event.key)
}

/** Guards all of the page but `panel`. Returns the way to stop. */
export function guardInput(panel: Element, onAct: () => void): () => void {
  const done = new AbortController()
  const guard = (event: Event): void => {
    if (event.target === panel) return
    event.stopImmediatePropagation()
    if (!ACTS.includes(event.type) || isHarmless(event)) return
    event.preventDefault()
    onAct()
  }
  for (const type of [...PRESSES, ...AFTERMATH, ...ACTS]) {
    window.addEventListener(type, guard, { capture: true, signal: done.signal })
  }
  return () => done.abort()
}
