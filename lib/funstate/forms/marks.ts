import { Derived } from '../graph/derived.js'
import { announce } from '../graph/external.js'
import type { Handle } from '../graph/handle.js'
import { PathNode } from '../tree/path-node.js'
import { shallowEqual } from '../values/shallow-equal.js'
import { carryMarks, type Mark } from './follow-path.js'
import { SpliceLog } from './splices.js'

/** The touched fields and a server's errors, which stay with their rows as the values are edited. */
export class Marks {
  readonly #root: Handle
  readonly #top: Handle
  readonly #current = new Derived(() => this.#catchUp(), shallowEqual)
  #marks: readonly Mark[] = []
  /** The values that the paths of the marks lead into. */
  #values: unknown
  #log: SpliceLog | undefined
  #unsubscribe: (() => void) | undefined

  /** `root` is the form's handle, and `top` is the parent of its parts. */
  constructor(root: Handle, top: Handle) {
    this.#root = root
    this.#top = top
    // Hydration reads the store's first values, and must not take the marks back to those.
    this.#current.initial = () => this.#marks
  }

  get(): readonly Mark[] {
    return this.#current.track() as Mark[]
  }

  /** Replaces the marks. While there are any, it follows each edit, so that no two are taken for one. */
  change(fn: (marks: readonly Mark[]) => readonly Mark[]): void {
    this.#marks = fn(this.#current.peek() as Mark[])
    this.#values = this.#root.peek()
    this.stop()
    if (this.#marks.length) {
      const catchUp = (): unknown => this.#current.peek()
      if (this.#top instanceof PathNode) this.#log = new SpliceLog(this.#top, catchUp)
      this.#unsubscribe = this.#root.subscribe(catchUp)
    }
    announce(this.#current)
  }

  stop(): void {
    this.#log?.stop()
    this.#unsubscribe?.()
    this.#log = this.#unsubscribe = undefined
  }

  #catchUp(): readonly Mark[] {
    const follow = this.#log?.take()
    if (!this.#marks.length) return this.#marks
    const before = this.#values
    this.#values = this.#root.track()
    return (this.#marks = carryMarks(this.#marks, before, this.#values, follow))
  }
}
