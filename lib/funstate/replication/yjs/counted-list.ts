/** A member of a `CountedList`. Its `count` is 1 if it has an index, and 0 if it only has a place. */
export interface Counted {
  count: number
  parent: Branch | undefined
}

interface Branch extends Counted {
  readonly children: Counted[]
}

const WIDEST = 64

function isBranch(node: Counted): node is Branch {
  return 'children' in node
}

function branchOf(children: Counted[]): Branch {
  const branch: Branch = { count: 0, parent: undefined, children }
  for (const child of children) {
    child.parent = branch
    branch.count += child.count
  }
  return branch
}

/** A sequence that finds a member by its index, and the reverse, in logarithmic time: a B-tree. */
export class CountedList<Member extends Counted> {
  #root = branchOf([])

  get length(): number {
    return this.#root.count
  }

  at(index: number): Member | undefined {
    if (!(index >= 0 && index < this.length)) return undefined
    let node: Counted = this.#root
    while (isBranch(node)) {
      const { children }: Branch = node
      let at = 0
      while (index >= children[at]!.count) index -= children[at++]!.count
      node = children[at]!
    }
    return node as Member
  }

  indexOf(member: Member): number {
    let index = 0
    for (let node: Counted = member; node.parent; node = node.parent) {
      const { children } = node.parent
      for (let at = 0; children[at] !== node; at++) index += children[at]!.count
    }
    return index
  }

  /** A number that orders all members, counted or not. It holds until the next insert or removal. */
  rankOf(member: Member): number {
    let rank = 0
    for (let node: Counted = member, unit = 1; node.parent; node = node.parent, unit *= WIDEST) {
      rank += node.parent.children.indexOf(node) * unit
    }
    return rank
  }

  toArray(): Member[] {
    let level: Counted[] = this.#root.children
    while (level[0] && isBranch(level[0]))
      level = level.flatMap((node) => (node as Branch).children)
    return [...level] as Member[]
  }

  setCount(member: Member, count: 0 | 1): void {
    const step = count - member.count
    for (let node: Counted | undefined = member; node; node = node.parent) node.count += step
  }

  /** Adds an uncounted member right behind `lead`, or else at the start. */
  add(member: Member, lead: Member | undefined): void {
    if (lead) return this.#attach(member, lead.parent!, lead)
    let branch = this.#root
    while (branch.children[0] && isBranch(branch.children[0])) branch = branch.children[0]
    this.#attach(member, branch, undefined)
  }

  /** Removes an uncounted member. */
  delete(node: Counted): void {
    const { parent } = node
    if (!parent) return
    parent.children.splice(parent.children.indexOf(node), 1)
    node.parent = undefined
    if (!parent.children.length) this.delete(parent)
  }

  #attach(node: Counted, branch: Branch, lead: Counted | undefined): void {
    const { children } = branch
    children.splice(lead ? children.lastIndexOf(lead) + 1 : 0, 0, node)
    node.parent = branch
    if (children.length <= WIDEST) return
    if (!branch.parent) this.#root = branchOf([branch])
    const half = branchOf(children.splice(WIDEST / 2))
    branch.count -= half.count
    this.#attach(half, branch.parent!, branch)
  }
}
