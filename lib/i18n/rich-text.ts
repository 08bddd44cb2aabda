import type { RichText } from './translator.js'

/**
 * React warns of an element in a list that has no key. `cloneElement` would add one, but Server
 * Components and apps without React use this entry too. Copying the descriptors keeps the hidden
 * fields that React's development build puts on an element.
 */
function withKey(node: unknown, position: number): unknown {
  // A key from here is replaced, since a tag's function may hand back the list that it was given.
  return /^(null|\.\d+)$/.test(String((node as { key?: string | null } | null)?.key))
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
