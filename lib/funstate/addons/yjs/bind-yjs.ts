import type * as Y from 'yjs'
import { intercept, onCommit, type Commit, type MaybeState } from '../../index.js'
import { isFields } from '../data/shapes.js'
import { whileRunning, type Addon } from '../lifetime.js'
import { messageOf } from '../message-of.js'
import { origins } from '../origins.js'
import { tryCommit } from '../try-commit.js'
import { guardValues } from '../wire/guard-values.js'
import { pull, show, touchesOf, type Touch } from './pull.js'
import { pushChanges, pushDefaults } from './push.js'
import { Reader } from './reader.js'
import { isMap, yjs, type SharedMap } from './values.js'

export interface YjsOptions {
  /** Told when the document's state is refused, as by `validate`. `console.error` by default. */
  onError?: (error: Error) => void
}

/** It is also the origin of the Yjs transactions that it makes. */
export interface YjsBinding extends Addon {
  /** Writes the defaults that the document lacks. Call it on a new document, or once it has synced. */
  readonly seed: () => void
}

function checkRecord(value: unknown): void {
  if (isFields(value)) return
  throw new TypeError('funlens: a Y.Map stands for an object, so bindYjs() needs a handle on one.')
}

function documentOf(map: unknown): Y.Doc {
  if (isMap(map) && map.doc) return map.doc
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
  const doc = documentOf(yMap)
  const map = yMap as SharedMap
  const root = { state: state as MaybeState<unknown>, defaults: state.peek() as unknown }
  checkRecord(root.defaults)
  /** There is one while the document is observed. */
  let reader: Reader | undefined
  /** The commits that wait for the store to start. */
  const early: Commit[] = []
  /** The state is not what the document holds, so only reading all of that can bring it into line. */
  let isAdrift = false

  function push(from: Reader, { changes }: Commit): void {
    doc.transact(
      () => pushChanges(map, changes, { reader: from, defaults: root.defaults }),
      binding,
    )
  }

  function catchUp(from: Reader, touches?: readonly Touch[]): void {
    const parts = isAdrift ? undefined : touches
    const write = (): void => {
      if (parts) for (const touch of parts) pull(touch, from, root)
      else show(root.state, from.read(map, root.defaults))
    }
    isAdrift = false
    tryCommit(write, { label: 'yjs', origin: origins.remote }, (cause) => {
      isAdrift = true
      onError(new Error(`funlens: bindYjs() refused a change: ${messageOf(cause)}`, { cause }))
    })
  }

  function hear(commit: Commit): void {
    if (commit.origin === origins.remote) return
    if (commit.origin === origins.devtools) return void (isAdrift = true)
    if (commit.origin === origins.load) {
      root.defaults = state.peek()
      isAdrift = true
    } else if (reader) push(reader, commit)
    else early.push(commit)
    if (reader && isAdrift) catchUp(reader)
  }

  function observe(): () => void {
    const own = (reader = new Reader())
    let touches: Touch[] = []
    // In two steps: an observer that writes to the state must find the reader up to date, and a
    // subscriber that throws must not keep the observers from running.
    const note = (transaction: Y.Transaction): void => {
      touches = transaction.origin === binding ? [] : touchesOf(transaction, map, own)
    }
    const follow = (): void => void (touches.length && catchUp(own, touches.splice(0)))
    doc.on('beforeObserverCalls', note)
    doc.on('afterTransaction', follow)
    for (const commit of early.splice(0)) push(own, commit)
    catchUp(own)
    return () => {
      reader = undefined
      doc.off('beforeObserverCalls', note)
      doc.off('afterTransaction', follow)
    }
  }

  const stops = [
    guardValues(root.state, yjs),
    intercept(state, ({ changes }) => {
      for (const change of changes) {
        const isWhole = change.type === 'set' && !change.path.length
        // A bound row may be removed, which leaves the document as it is.
        if (isWhole && change.value !== undefined) checkRecord(change.value)
      }
    }),
    onCommit(state, hear),
  ]
  const binding: YjsBinding = {
    seed: () => doc.transact(() => pushDefaults(map, root.defaults), binding),
    dispose: () => stops.splice(0).forEach((stop) => stop()),
  }
  stops.push(whileRunning(observe))
  return binding
}
