import type { Node } from '@babel/types'

/** Thrown for a place that is to stay on i18next. The text goes on from its code as a sentence. */
export class Unsafe extends Error {}

/** How one place is to be rewritten. Making it changes nothing, and `apply` does. */
export interface Rewrite {
  /** `typed` is checked by the compiler, `lookup` is resolved at run time, and `other` is no message. */
  kind: 'typed' | 'lookup' | 'handed' | 'other'
  apply(): void
}

/** One place that uses i18next, with either its rewrite or the reason why it is left. */
export interface Site {
  node: Node
  rewrite?: Rewrite
  reason?: string
}

export function decide(node: Node, plan: () => Rewrite): Site {
  try {
    return { node, rewrite: plan() }
  } catch (error) {
    if (error instanceof Unsafe) return { node, reason: error.message }
    throw error
  }
}
