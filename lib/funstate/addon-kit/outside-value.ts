import { external, type Readable } from '../index.js'

export interface OutsideValue<T> {
  readonly readable: Readable<T>
  readonly changed: () => void
}

/** A value that an add-on keeps outside any store, where a failed transaction does not undo it. */
export function outsideValue<T>(read: () => T): OutsideValue<T> {
  let notify: (() => void) | undefined
  return {
    readable: external(read, (onChange) => {
      notify = onChange
      return () => (notify = undefined)
    }),
    changed: () => notify?.(),
  }
}
