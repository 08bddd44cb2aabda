/**
 * Where a commit came from, which decides what each add-on does with it.
 *
 * @example
 * transaction(() => todos.set(pushed), 'push', origins.remote)
 */
export const origins = {
  /** The app's own write: an undo step, saved, and sent to other replicas. */
  local: 'local',
  /** Undo or redo: saved and sent, but no step of its own. */
  history: 'history',
  /** Read from storage: no step, and not saved again. */
  load: 'load',
  /** Made in another tab, thread or machine: saved, but no step, and not sent back. */
  remote: 'remote',
  /** Time travel: no step, not saved and not sent. */
  devtools: 'devtools',
  /** The reset that `wipe` makes, in this tab or another: no step, and the steps before it go. */
  wipe: 'wipe',
} as const
