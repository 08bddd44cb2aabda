import { useState } from 'react'
import type { Readable } from '../index.js'
import { useCommitEffect } from './environment.js'
import { valueBox } from './value-box.js'

/**
 * A prop, or any other value of a render, as a `Readable` that stays the same object. It takes each
 * new value when that render commits.
 *
 * @example
 * const id = useReadable(props.id)
 * const [user] = useState(() => resource((signal) => fetchUser(id.get(), signal)))
 */
export function useReadable<T>(value: T): Readable<T> {
  const [{ readable, put }] = useState(() => valueBox(value))
  useCommitEffect(() => put(value), [put, value])
  return readable
}
