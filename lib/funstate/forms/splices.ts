// Two versions of `['', '']` cannot show which item was removed or moved. The edits themselves can.
import { schedule } from '../graph/scheduler.js'
import { keyPath } from '../tree/key-path.js'
import type { Observer, PathNode } from '../tree/path-node.js'
import type { KeyWrite } from '../tree/write.js'
import { ABSENT, isData } from '../values/container.js'
import { keyOf, type Path } from './paths.js'

/** An insertion into the list at `list`, or a removal from it. */
type Splice = KeyWrite & { readonly list: Path; readonly key: number }

/** Notes the insertions and removals in the lists at and below one node. */
export class SpliceLog implements Observer {
  readonly #node: PathNode
  readonly #willForget: () => void
  /** None once a container has been replaced whole, after which the splices no longer tell all. */
  #splices: Splice[] | undefined = []

  /** `willForget` is the last chance to `take` what a batch did. */
  constructor(node: PathNode, willForget: () => void) {
    this.#node = node
    this.#willForget = willForget
    node.observers = [...(node.observers ?? []), this]
  }

  replaced(): void {
    // A failed transaction replaces containers and changes nothing, so nobody else would take the log.
    if (this.#splices) schedule(this)
    this.#splices = undefined
  }

  run(): void {
    this.#willForget()
    this.take()
  }

  edited(edit: KeyWrite): void {
    const { node, previous, value } = edit
    if ((previous === ABSENT || value === ABSENT) && Array.isArray(node.raw())) {
      this.#splices?.push({
        ...edit,
        list: keyPath(node).slice(keyPath(this.#node).length),
      } as Splice)
    } else if (isData(previous)) this.replaced()
  }

  /** A function that follows a path through the edits since the last call, if they are all known. */
  take(): ((path: Path) => Path | undefined) | undefined {
    const splices = this.#splices
    this.#splices = []
    return splices && ((path) => followSplices(path, splices))
  }

  stop(): void {
    this.#node.observers = this.#node.observers!.filter((observer) => observer !== this)
  }
}

/** A removal and, straight after it, an insertion of the same item are a move. */
function followSplices(path: Path, splices: readonly Splice[]): Path | undefined {
  for (let i = 0; i < splices.length; i++) {
    const { list, key, previous, value } = splices[i]!
    const position = Number(path[list.length])
    if (!(position >= key && keyOf(path).startsWith(keyOf(list)))) continue
    const inner = path.slice(list.length + 1)
    if (value === ABSENT && position === key) {
      const next = splices[++i]
      if (!next || !Object.is(next.value, previous)) return undefined
      path = [...next.list, next.key, ...inner]
    } else path = [...list, position + (value === ABSENT ? -1 : 1), ...inner]
  }
  return path
}
