export interface Chunk {
  fileName: string
  isEntry: boolean
  imports: readonly string[]
  dynamicImports: readonly string[]
}

/** Which chunks are sure to have loaded with another, and before it. Chunks go by file name. */
export class ChunkGraph {
  readonly #closures = new Map<string, Set<string>>()
  readonly #before = new Map<string, Set<string>>()

  constructor(chunks: Readonly<Record<string, Chunk>>) {
    for (const name of Object.keys(chunks)) {
      const closure = new Set([name])
      for (const member of closure) {
        for (const imported of chunks[member]!.imports) if (chunks[imported]) closure.add(imported)
      }
      this.#closures.set(name, closure)
    }

    const changed = new Set<string>()
    const reach = (name: string, loaded: Set<string>): void => {
      const known = this.#before.get(name)
      const common = new Set([...(known ?? loaded)].filter((other) => loaded.has(other)))
      if (!chunks[name] || common.size === known?.size) return
      this.#before.set(name, common)
      changed.add(name)
    }
    for (const { fileName, isEntry } of Object.values(chunks)) {
      if (isEntry) reach(fileName, new Set())
    }
    // A set's loop also visits what is added to it meanwhile.
    for (const name of changed) {
      changed.delete(name)
      const { imports, dynamicImports } = chunks[name]!
      for (const imported of imports) reach(imported, this.#before.get(name)!)
      const loaded = this.loadedWith(name)
      for (const imported of dynamicImports) reach(imported, loaded)
    }
  }

  /** A chunk and all that it imports statically. */
  closureOf(name: string): ReadonlySet<string> {
    return this.#closures.get(name) ?? new Set()
  }

  /** The chunks that have loaded once this one runs, itself among them. */
  loadedWith(name: string): Set<string> {
    return new Set([...this.closureOf(name), ...(this.#before.get(name) ?? [])])
  }

  /** The other chunks that have run before this one does. In a cycle of imports, either may be first. */
  earlierThan(name: string): string[] {
    return [...this.loadedWith(name)].filter((other) => !this.closureOf(other).has(name))
  }
}
