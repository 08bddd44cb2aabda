// The things that the inspector shows: those that it finds running, and those that it is handed.
import { inspection, type Running } from '../../funstate/development/inspection.js'
import { Handle } from '../../funstate/graph/handle.js'
import { batch } from '../../funstate/graph/scheduler.js'
import type { Readable } from '../../funstate/index.js'
import { handleOf, isObject, storeOf, UNWRAP } from '../../funstate/internal.js'
import { PathNode } from '../../funstate/tree/path-node.js'

/** Holds what it stands for weakly, so the history and the panel can refer to it at no risk. */
export interface Subject {
  readonly id: number
  /** A `value` is a readable with no store behind it, such as a computed. */
  readonly kind: Running['kind'] | 'value'
  readonly name: string
  /** A store with its actions, a handle, a hook's latest call, or an app's translations. */
  readonly instance: WeakRef<object>
  readonly root: WeakRef<PathNode> | undefined
}

export function isHandle(value: unknown): value is Readable<unknown> {
  try {
    return value instanceof Handle || (isObject(value) && UNWRAP in value)
  } catch {
    // A revoked proxy refuses every question.
    return false
  }
}

function rootIn(instance: object): PathNode | undefined {
  const state = isHandle(instance) ? instance : (instance as { state?: unknown }).state
  const root: unknown = isHandle(state) && storeOf(state)
  return root instanceof PathNode ? root : undefined
}

export class Subjects {
  readonly all = new Set<Subject>()
  /** The names under which buses and running things were handed over. */
  readonly givenNames = new WeakMap<object, string>()
  readonly #byInstance = new WeakMap<object, Subject>()
  readonly #byStore = new WeakMap<object, Subject>()
  readonly #onRemoved: (subject: Subject) => void
  #lastId = 0

  constructor(onRemoved: (subject: Subject) => void) {
    this.#onRemoved = onRemoved
    for (const running of inspection!.listRunning()) this.add(running)
  }

  ofStore(store: object): Subject | undefined {
    return this.#byStore.get(store)
  }

  ofInstance(instance: object): Subject | undefined {
    return this.#byInstance.get(instance)
  }

  nameOf(subject: Subject): string {
    const instance = subject.instance.deref()
    const named = subject.root?.deref() ?? (instance as { i18n?: object } | undefined)?.i18n
    return (named && this.givenNames.get(named)) ?? subject.name
  }

  /** Those that have not been collected, in the order that they were first seen. */
  list(): Subject[] {
    for (const subject of this.all) if (!subject.instance.deref()) this.remove(subject)
    return [...this.all].sort((a, b) => a.id - b.id)
  }

  add({ kind, name, instance }: Pick<Subject, 'kind' | 'name'> & { instance: object }): Subject {
    const root = kind === 'store' ? rootIn(instance) : undefined
    const subject = this.#byInstance.get(instance) ?? {
      id: ++this.#lastId,
      kind,
      name,
      instance: new WeakRef(instance),
      root: root && new WeakRef(root),
    }
    this.#byInstance.set(instance, subject)
    // A provider's store may be handed over before it starts.
    const twin = root && this.#byStore.get(root.store)
    if (twin && twin !== subject) this.remove(twin)
    if (root) this.#byStore.set(root.store, subject)
    this.all.add(subject)
    if (this.#lastId % 1024 === 0) this.list()
    return subject
  }

  remove(subject: Subject): void {
    if (!this.all.delete(subject)) return
    const store = subject.root?.deref()?.store
    if (store) this.#byStore.delete(store)
    this.#onRemoved(subject)
  }

  /** Shows one member of the `watch` prop. Returns the way to stop. */
  hand(name: string, given: object): () => void {
    const root = isObject(given) ? rootIn(given) : undefined
    if (root) return this.#handStore(name, given, root)
    if (isHandle(given)) {
      const subject = this.add({ kind: 'value', name, instance: handleOf(given) })
      return () => this.remove(subject)
    }
    if (isObject(given) && ('emit' in given || 'setLocale' in given)) return this.#name(given, name)
    console.error(
      `funlens: "${name}" in <Inspector watch> is no handle, store, bus or i18n. ` +
        'Pass a handle without get(), and of a definition its instance, such as todosStore.shared.',
    )
    return () => {}
  }

  #name(named: object, name: string): () => void {
    this.givenNames.set(named, name)
    return () => void this.givenNames.delete(named)
  }

  #handStore(name: string, given: object, root: PathNode): () => void {
    const unname = this.#name(root, name)
    if (this.#byStore.has(root.store)) return unname
    const subject = this.add({ kind: 'store', name, instance: isHandle(given) ? root : given })
    // A store over another library's follows that only while it is active.
    root.retain()
    return () => {
      unname()
      this.remove(subject)
      batch(() => root.drop())
    }
  }
}
