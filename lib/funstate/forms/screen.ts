import { cell } from '../graph/cell.js'
import { keysUpFrom, type Path } from './paths.js'

interface Focusable {
  focus?(): void
}

/** A field that a component shows. Its input has `id` as its `data-field`, or is `element`. */
export interface ShownField {
  readonly id: string
  element?: Focusable | null
}

/** The fields of one form that are on the screen, by the key of their path. */
export class Screen {
  readonly #fields = new Map<string, ShownField[]>()
  readonly #changes = cell({})

  /** Returns the function that takes the field off the screen again. */
  show(key: string, field: ShownField): () => void {
    const put = (added: ShownField[]): void => {
      const fields = [...this.#at(key).filter((other) => other !== field), ...added]
      if (fields.length) this.#fields.set(key, fields)
      else this.#fields.delete(key)
      this.#changes.put({})
    }
    put([field])
    return () => put([])
  }

  isEmpty(): boolean {
    return !this.#fields.size
  }

  /** The key of the field that shows an issue at `path`: the closest one at it or around it. Tracked. */
  ownerOf(path: Path): string | undefined {
    this.#changes.readable.get()
    return keysUpFrom(path).find((key) => this.#fields.has(key))
  }

  /** Focuses the first of these fields that can take the focus. `near` tells which document they are in. */
  focusFirst(keys: { has(key: string): boolean }, near: Partial<Node> | undefined): void {
    const fields = [...this.#fields].flatMap(([key, fields]) => (keys.has(key) ? fields : []))
    const page = (near?.getRootNode?.() ?? globalThis.document) as Document | undefined
    const marked = fields.map(({ id }) => `[data-field="${id}"]`)
    // A component library may put the props on a wrapper around the input.
    const selector = marked.map((mark) => `${mark},${mark} *`).join()
    for (const element of (selector && page?.querySelectorAll?.<HTMLElement>(selector)) || []) {
      element.focus()
      if (page!.activeElement === element) return
    }
    fields.find(({ element }) => element)?.element!.focus?.()
  }

  #at(key: string): ShownField[] {
    return this.#fields.get(key) ?? []
  }
}
