import type { RichText } from './translator.js'

/**
 * React warns of an element in a list that has no key. `cloneElement` would add one, but Server
 * Components and apps without React use this entry too. Copying the descriptors keeps the hidden
 * fields that React's development build puts on an element.
 */
function withKey(node: unknown, position: number): unknown {
  return (node as { key?: unknown } | null)?.key === null
    ? Object.create(Object.prototype, {
        ...Object.getOwnPropertyDescriptors(node),
        key: { value: `.${position}`, enumerable: true },
      })
    : node
}

export function flatten(rendered: unknown): unknown[] {
  return ([rendered] as unknown[]).flat(Infinity)
}

/** Turns what a message rendered to, text or nested lists of nodes, into a React child. */
export function toRichText(rendered: unknown): RichText {
  return typeof rendered === 'string'
    ? rendered
    : (flatten(rendered)
        .map(withKey)
        .filter((node) => node !== '') as RichText)
}
