/**
 * The most steps from a synced handle to a value. Yjs, `structuredClone` and the add-ons all go
 * through data by recursion, and this leaves each of them room on the stack.
 */
export const MAX_DEPTH = 400
