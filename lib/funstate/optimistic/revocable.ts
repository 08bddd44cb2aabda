// Writes to the tracker's own objects, which a transaction that fails takes back with the state's.
import { journal } from '../transactions/transaction.js'

export function assign<T extends object, K extends keyof T>(target: T, key: K, value: T[K]): void {
  const previous = target[key]
  if (previous === value) return
  target[key] = value
  journal.onRollBack(() => (target[key] = previous))
}

/** `undefined` deletes the entry. */
export function put<K, V>(map: Map<K, V>, key: K, value: V | undefined): void {
  const write = (next: V | undefined): unknown =>
    next === undefined ? map.delete(key) : map.set(key, next)
  const previous = map.get(key)
  write(value)
  journal.onRollBack(() => write(previous))
}
