import { cell } from '../graph/cell.js'
import { keysUpFrom, type Path } from './paths.js'

/** A field that a component renders. `id` is its input's `data-field`, and the id of its message. */
export interface ShownField {
  readonly id: string
  /** The field's input, where that is not in the DOM. */
  input?: { focus?(): void } | null
  /** The component has read the errors. One that wants only `isDirty` shows none. */
  showsErrors?: boolean
  /** Whether the field could not be seen when a submit last failed. */
  isHidden?: boolean
}

/** The fields of one form that are on the screen. */
export class Screen {
  /** By the key of their path. */
  readonly fields = new Map<string, ShownField[]>()
  readonly #changes = cell({})

  /** Returns the function that takes the field off the screen again. */
  show(key: string, field: ShownField): () => void {
    const put = (added: ShownField[]): void => {
      const fields = [...(this.fields.get(key) ?? []).filter((other) => other !== field), ...added]
      if (fields.length) this.fields.set(key, fields)
      else this.fields.delete(key)
      this.noteChange()
    }
    put([field])
    return () => put([])
  }

  noteChange(): void {
    this.#changes.put({})
  }

  /** The key of the field that shows an issue at `path`: the closest one at it or around it. Tracked. */
  ownerOf(path: Path): string | undefined {
    this.#changes.readable.get()
    return keysUpFrom(path).find((key) =>
      this.fields.get(key)?.some((field) => field.showsErrors && !field.isHidden),
    )
  }
}
