import { assign } from './revocable.js'

/** A place in a list. It holds an item, or is empty and remembers where one stood. */
export interface Marker<Item> {
  readonly list: Markers<Item>
  item: Item | undefined
  /** How many items without a marker stand between the marker before it and this one. */
  gap: number
  previous: Marker<Item> | undefined
  next: Marker<Item> | undefined
}

const widthOf = ({ item }: Marker<unknown>): number => (item ? 1 : 0)

/**
 * Follows a few places of a list while items come and go around them. It knows only the distances
 * between them, so an edit changes one number, and edits that are near each other are cheap to find.
 */
export class Markers<Item> {
  readonly head: Marker<Item> = {
    list: this,
    item: undefined,
    gap: 0,
    previous: undefined,
    next: undefined,
  }
  /** The marker that was last used, and its position. */
  cursor = { marker: this.head, position: 0 }

  /** The marker of the item at `position`, if that has one. */
  find(position: number): Marker<Item> | undefined {
    const { marker, position: found } = this.#seek(position)
    return marker.item && found === position ? marker : undefined
  }

  /** Gives a marker to the item at `position`, which has none. */
  mark(position: number, item: Item): Marker<Item> {
    this.#seek(position)
    return this.#link(position, item, 1)
  }

  /** Notes a new item. It goes behind the empty markers at its position, or else `ahead` of them. */
  insert(position: number, item: Item | undefined, ahead: boolean): Marker<Item> | undefined {
    const { marker, position: found } = this.#seek(position)
    if (ahead) this.#moveTo(this.head, 0)
    else if (marker.item && found === position) this.#stepBack()
    if (item) return this.#link(position, item, 0)
    const { next } = this.cursor.marker
    if (next) assign(next, 'gap', next.gap + 1)
    return undefined
  }

  /** Notes that an item has gone. Its marker, if it has one, stays behind empty. */
  remove(position: number): void {
    const marker = this.find(position)
    const { next } = this.cursor.marker
    if (marker) assign(marker, 'item', undefined)
    else if (next) assign(next, 'gap', next.gap - 1)
  }

  /** Puts an item into an empty marker, and returns its position. */
  fill(marker: Marker<Item>, item: Item): number {
    const position = this.positionOf(marker)
    assign(marker, 'item', item)
    return position
  }

  positionOf(wanted: Marker<Item>): number {
    let [up, down]: (Marker<Item> | undefined)[] = [this.cursor.marker, this.cursor.marker]
    let [above, below] = [this.cursor.position, this.cursor.position]
    while (up !== wanted && down !== wanted) {
      if (up?.previous) above -= up.gap + widthOf(up.previous)
      if (down?.next) below += widthOf(down) + down.next.gap
      up = up?.previous
      down = down?.next
    }
    return this.#moveTo(wanted, up === wanted ? above : below).position
  }

  /** Forgets the markers that are not `wanted`. No transaction may be open. */
  keepOnly(wanted: (marker: Marker<Item>) => boolean): void {
    this.cursor = { marker: this.head, position: 0 }
    for (let marker = this.head.next; marker; marker = marker.next) {
      if (wanted(marker)) continue
      const { previous, next } = marker
      previous!.next = next
      if (!next) break
      next.previous = previous
      next.gap += marker.gap + widthOf(marker)
    }
  }

  /** Moves the cursor to the last marker at or before `wanted`. */
  #seek(wanted: number): this['cursor'] {
    let { marker, position } = this.cursor
    for (; position > wanted; marker = marker.previous!) {
      position -= marker.gap + widthOf(marker.previous!)
    }
    for (; marker.next && position + widthOf(marker) + marker.next.gap <= wanted;) {
      position += widthOf(marker) + marker.next.gap
      marker = marker.next
    }
    return this.#moveTo(marker, position)
  }

  #stepBack(): void {
    const { marker, position } = this.cursor
    this.#moveTo(marker.previous!, position - marker.gap - widthOf(marker.previous!))
  }

  #moveTo(marker: Marker<Item>, position: number): this['cursor'] {
    if (marker !== this.cursor.marker)
      assign<Markers<Item>, 'cursor'>(this, 'cursor', { marker, position })
    return this.cursor
  }

  /** Adds a marker behind the cursor. `taken` is 1 if its item was in the list already. */
  #link(position: number, item: Item, taken: 0 | 1): Marker<Item> {
    const { marker: previous, position: start } = this.cursor
    const { next } = previous
    const marker = { list: this, item, gap: position - start - widthOf(previous), previous, next }
    assign(previous, 'next', marker)
    if (next) {
      assign(next, 'previous', marker)
      assign(next, 'gap', next.gap - marker.gap - taken)
    }
    return marker
  }
}
