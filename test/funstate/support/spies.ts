import { onCommit } from 'funlens'
import { onTestFinished, vi } from 'vitest'

/** The values that a listener on `readable` hears, as a list that grows. */
export function heard(readable) {
  const values = []
  readable.subscribe((value) => values.push(value))
  return values
}

/** The same, for commits. */
export function commitsOf(state) {
  const commits = []
  onCommit(state, (commit) => commits.push(commit))
  return commits
}

/** Silences `console.warn` for this test, and gives the spy. */
export function warnings() {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => spy.mockRestore())
  return spy
}

export const rows = (...ids) => ids.map((id) => ({ id, done: false }))
export const manyRows = (count) => Array.from({ length: count }, (_, id) => ({ id, done: false }))
export const idsIn = (list) => list.get().map(({ id }) => id)
