import type * as Y from 'yjs'
import { onWipe } from '../../addon-kit/data-age.js'
import { whileRunning, type Addon } from '../../addon-kit/lifetime.js'
import { origins } from '../../addon-kit/origins.js'
import { intercept, onCommit, type MaybeState } from '../../index.js'
import { isPlain } from '../../internal.js'
import { guardValues } from '../wire/guard-values.js'
import { Replica } from './replica.js'
import { isMap, yjs, type SharedMap } from './values.js'

export interface YjsOptions {
  /** Told when the document's state is refused, as by `validate`. `console.error` by default. */
  onError?: (error: Error) => void
}

/** What `bindYjs` returns, which is also the origin of the Yjs transactions that it makes. */
export interface YjsBinding extends Addon {
  /** Writes the defaults that the document lacks. Call it on a new document, or once it has synced. */
  readonly seed: () => void
}

function checkRecord(value: unknown): void {
  if (isPlain(value)) return
  throw new TypeError('funlens: a Y.Map stands for an object, so bindYjs() needs a handle on one.')
}

function checkMap(map: unknown): void {
  if (isMap(map) && map.doc) return
  throw new TypeError("funlens: bindYjs() needs a Y.Map that is in a document: doc.getMap('name').")
}

/**
 * Keeps `state` and a Y.Map in step both ways. What the state holds now counts as its defaults,
 * which show wherever the document has nothing, and are not written to it.
 *
 * @example
 * bindYjs(app.prop('board'), doc.getMap('board'))
 */
export function bindYjs<T extends object, Value>(
  state: MaybeState<T>,
  yMap: Y.Map<Value>,
  { onError = console.error }: YjsOptions = {},
): YjsBinding {
  checkMap(yMap)
  checkRecord(state.peek())
  const shared = state as MaybeState<unknown>
  const stops = [guardValues(shared, yjs)]
  const binding: YjsBinding = {
    seed: () => replica.seed(),
    dispose: () => stops.splice(0).forEach((stop) => stop()),
  }
  const replica = new Replica({ state: shared, map: yMap as SharedMap, origin: binding, onError })
  stops.push(
    intercept(state, ({ changes }) => {
      for (const change of changes) {
        const isWhole = change.type === 'set' && !change.path.length
        // A bound row may be removed, which leaves the document as it is.
        if (isWhole && change.value !== undefined) checkRecord(change.value)
      }
    }),
    // A wipe is one user's log-out. The document is everyone's, and must not hear of it.
    onCommit(state, (commit) =>
      commit.origin === origins.wipe ? binding.dispose() : replica.hear(commit),
    ),
    onWipe(state, binding.dispose),
    whileRunning(() => replica.start()),
  )
  return binding
}
