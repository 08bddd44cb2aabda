import type { Change, PathStep } from '../../index.js'

function stepText(step: PathStep): string {
  if (typeof step === 'string' && /^[\p{L}_$][\p{L}\d_$]*$/u.test(step)) return `.${step}`
  if (typeof step !== 'object') return `[${keyText(step)}]`
  return 'by' in step ? `[${String(step.by)}=${keyText(step.id)}]` : `.get(${keyText(step.key)})`
}

function keyText(key: unknown): string {
  return typeof key === 'string' ? JSON.stringify(key) : String(key)
}

/** A path as a person reads it: `state.todos[id=7].done`. */
export function pathText(path: readonly PathStep[]): string {
  return `state${path.map(stepText).join('')}`
}

/** A name for a commit that has no label: `set state.count`, or `3 changes`. */
export function changesText(changes: readonly Change[]): string {
  const [first] = changes
  return first && changes.length === 1
    ? `${first.type} ${pathText(first.path)}`
    : `${changes.length} changes`
}
