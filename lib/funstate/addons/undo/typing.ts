import type { Change, Commit, PathStep } from '../../index.js'

export type Write = Change & { type: 'set' }

/** Whether one character was put in or taken out. An emoji is two code units. */
function isKeystroke(before: string, after: string): boolean {
  const [short, long] = before.length < after.length ? [before, after] : [after, before]
  let start = 0
  while (start < short.length && short[start] === long[start]) start++
  const gap = long.length - short.length
  return (gap === 1 || gap === 2) && long.slice(start + gap) === short.slice(start)
}

/**
 * The commit's one write, if it may be part of typing or dragging: a plain write of text or a
 * number, or an action that does no more than a keystroke does.
 */
export function typingIn({ label, changes }: Pick<Commit, 'label' | 'changes'>): Write | undefined {
  const change = changes[0]!
  if (changes.length > 1 || change.type !== 'set') return undefined
  const { value, previous } = change
  const isTyping =
    label === undefined
      ? typeof value === 'string' || typeof value === 'number'
      : typeof value === 'string' && typeof previous === 'string' && isKeystroke(previous, value)
  return isTyping ? change : undefined
}

function isSameStep(a: PathStep, b: PathStep): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b
  return 'by' in a ? 'by' in b && a.id === b.id : 'key' in b && Object.is(a.key, b.key)
}

/** Whether `next` goes on from where `last` left off, with no other write to that place between. */
export function continues(last: Write, next: Write): boolean {
  return (
    Object.is(last.value, next.previous) &&
    last.path.length === next.path.length &&
    last.path.every((step, index) => isSameStep(step, next.path[index]!))
  )
}
