import * as Y from 'yjs'
import { mergeChanges } from '../../addon-kit/data/merge-changes.js'
import { messageOf } from '../../addon-kit/message-of.js'
import { origins } from '../../addon-kit/origins.js'
import { tryCommit } from '../../addon-kit/try-commit.js'
import { external, funState, intercept, transaction } from '../../index.js'
import type { Change, Commit, MaybeState } from '../../index.js'
import { isObject } from '../../internal.js'
import { writeAllDefaults } from './defaults.js'
import { Mirror } from './mirror.js'
import { pull, show } from './pull.js'
import { push } from './push.js'
import { Rescue } from './rescue.js'
import type { SharedMap } from './values.js'

const LABEL = 'yjs'

/** Whether the change adds, removes or moves anything that another change's path may lead through. */
function reshapes(change: Change): boolean {
  if (change.type === 'set') return isObject(change.value) || isObject(change.previous)
  return (change.type !== 'add' && change.type !== 'delete') || isObject(change.value)
}

export interface ReplicaOptions {
  readonly state: MaybeState<unknown>
  readonly map: SharedMap
  /** The origin of the Yjs transactions that it makes. */
  readonly origin: unknown
  readonly onError: (error: Error) => void
}

/** Decides when changes go from a state to its Y.Map and back, and whether their indexes hold. */
export class Replica {
  readonly #options: ReplicaOptions
  readonly #doc: Y.Doc
  #defaults: unknown
  /** There is one while the state has the document's shape. Without it, all must be read again. */
  #mirror: Mirror | undefined
  /** The changes of each commit that has yet to be sent. */
  readonly #unsent: (readonly Change[])[] = []
  /** Asks for a catch-up once every open commit has been heard. There is one while it runs. */
  #requestCatchUp: (() => void) | undefined
  #ownTransaction: Y.Transaction | undefined
  #isCatchingUp = false

  constructor(options: ReplicaOptions) {
    this.#options = options
    this.#doc = options.map.doc!
    this.#defaults = options.state.peek()
  }

  seed(): void {
    const root = { type: this.#options.map, defaults: this.#defaults, isRoot: true }
    this.#doc.transact((own) => writeAllDefaults(own, root), this.#options.origin)
  }

  hear({ origin, label, changes }: Commit): void {
    if (origin === origins.remote) {
      const isOwn = this.#isCatchingUp && label === LABEL
      if (!isOwn && changes.some(reshapes)) this.#mirror = undefined
      return
    }
    if (origin === origins.devtools) return void (this.#mirror = undefined)
    if (origin === origins.load) {
      this.#defaults = this.#options.state.peek()
      this.#mirror = undefined
    } else this.#unsent.push(changes)
    if (!this.#requestCatchUp) return
    this.#send()
    if (this.#mirror?.isAhead ?? true) this.#requestCatchUp?.()
  }

  /** Follows the document. Returns the way to stop. */
  start(): () => void {
    const doc = this.#doc
    const { map, origin } = this.#options
    const rescue = new Rescue(map, origin)
    let requests = 0
    let isBehind = false
    const requested = external(
      () => requests,
      (changed) => {
        this.#requestCatchUp = () => (requests++, changed())
        return () => {}
      },
    )
    const unsubscribe = requested.subscribe(() => this.#catchUp())
    const note = (cause: Y.Transaction): void => {
      if (cause === this.#ownTransaction) return
      this.#mirror?.note(cause)
      isBehind ||= this.#mirror?.isAhead ?? changesAnything(cause, map)
      rescue.note(cause)
    }
    // After the observers, which a subscriber that throws must not keep from running.
    const follow = (cause: Y.Transaction): void => {
      if (!isBehind || cause !== doc._transactionCleanups.at(-1)) return
      isBehind = false
      this.#requestCatchUp?.()
    }
    doc.on('beforeObserverCalls', note)
    doc.on('afterTransaction', follow)
    if (this.#unsent.length) this.#requestCatchUp?.()
    else this.#catchUp()
    return () => {
      this.#mirror = this.#requestCatchUp = undefined
      unsubscribe()
      doc.off('beforeObserverCalls', note)
      doc.off('afterTransaction', follow)
    }
  }

  #send(): void {
    const isNested = this.#doc._transaction !== null
    for (const changes of this.#unsent.splice(0)) {
      this.#doc.transact((own) => {
        if (!isNested) this.#ownTransaction = own
        const rest = this.#mirror ? push(this.#mirror, own, changes) : changes
        if (rest.length) this.#sendOnTop(own, rest)
      }, this.#options.origin)
    }
  }

  /** Replays changes whose indexes are not the document's on a copy of it, and sends what that did. */
  #sendOnTop(own: Y.Transaction, changes: readonly Change[]): void {
    this.#mirror = undefined
    const mirror = new Mirror(this.#options.map, this.#defaults)
    const copy = funState(mirror.root.read())
    const stop = intercept(copy, (commit) => void push(mirror, own, commit.changes))
    mergeChanges(copy, changes)
    stop()
  }

  #catchUp(): void {
    const { state, map, onError } = this.#options
    this.#send()
    const write = (): void => {
      if (this.#mirror) return pull(this.#mirror, state)
      this.#mirror = new Mirror(map, this.#defaults)
      show(state, this.#mirror.root.read())
    }
    // An interceptor's amendment belongs to the outermost transaction. The one between, of another
    // origin, keeps the innermost from joining that, so the amendment is heard as a commit of its own.
    const apart = (): void =>
      transaction(() => transaction(write, LABEL, origins.remote), undefined, origins.local)
    this.#isCatchingUp = true
    try {
      tryCommit(apart, { label: `${LABEL} amendment`, origin: origins.remote }, (cause) => {
        this.#mirror = undefined
        onError(new Error(`funlens: bindYjs() refused a change: ${messageOf(cause)}`, { cause }))
      })
    } finally {
      this.#isCatchingUp = false
    }
  }
}

function changesAnything({ changed }: Y.Transaction, root: SharedMap): boolean {
  return [...changed.keys()].some((type) => Object.is(type, root) || Y.isParentOf(root, type._item))
}
