export interface Row {
  id: number
  text: string
  done: boolean
}

export const ROWS = 10_000

export function makeRows(count = ROWS): Row[] {
  return Array.from({ length: count }, (_, id) => ({ id, text: `Row ${id}`, done: false }))
}

/** The row that a step writes. The stride is prime, so the steps visit every row. */
export function rowFor(step: number, count = ROWS): number {
  return (step * 7919) % count
}

/** A storage that costs nothing, so that the figures are the libraries' own. */
export function memoryStorage(): Pick<Storage, 'getItem' | 'setItem' | 'removeItem'> {
  const items = new Map<string, string>()
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    removeItem: (key) => void items.delete(key),
  }
}
