// `async` and `await`, without the wait where a value is already there. One piece of code then
// serves localStorage, which must be done before the page goes, and any async storage.
import { isThenable } from '../../internal.js'

export type Task<T> = Generator<PromiseLike<unknown>, T, unknown>

/** `yield* settled(value)` stands for `await value`. */
export function* settled<T>(value: T | PromiseLike<T>): Task<T> {
  return (isThenable(value) ? yield value : value) as T
}

/** Runs `task` at once, for as long as it meets no promise. */
export async function eagerly<T>(task: Task<T>): Promise<T> {
  let step = task.next()
  while (!step.done) {
    step = await Promise.resolve(step.value).then(
      (value) => task.next(value),
      (error) => task.throw(error),
    )
  }
  return step.value
}
