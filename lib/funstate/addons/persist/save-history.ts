import { now, witness } from '../../addon-kit/clock.js'
import { hash } from '../../addon-kit/data/hash.js'
import { randomId } from '../../addon-kit/random-id.js'
import { isWithin, UNSIGNED } from '../../addon-kit/version-vector.js'
import { joinMarks, oneSave, type Marks } from './marks.js'

/** A value that the storage has held, or the merge of two such. */
export interface Save extends Marks {
  readonly value: unknown
  readonly isMerged?: boolean
}

/** Values share what they have in common, so these cost about what the writes between them did. */
const MOST_SAVES = 8

export function beforeAnySave(value: unknown): Save {
  return { value, seen: new Map(), heard: new Map() }
}

/** The saves that a page has read or written lately, of which one is the ancestor in each merge. */
export class SaveHistory {
  /** All of them together. The state is this value, with the page's unsaved writes on top. */
  latest: Save
  readonly #defaults: Save
  readonly #recent: Save[] = []
  /** What a page that writes no marks is taken to have started from. */
  #unmarkedParent: Save | undefined

  constructor(start: unknown, defaults: unknown) {
    this.latest = beforeAnySave(start)
    this.#defaults = beforeAnySave(defaults)
  }

  /** Those that were stored as they are. */
  get stored(): Save[] {
    const all = new Set([this.#unmarkedParent ?? [], this.#recent].flat())
    return [...all].filter(({ isMerged }) => !isMerged)
  }

  /** The key is empty, so whoever writes it next without marks has begun from the defaults. */
  noteEmpty(): void {
    this.#unmarkedParent = this.#defaults
    if (!this.#recent.length) this.latest = this.#defaults
  }

  /** Marks for a text that has none of its own, the same in every page that reads it. */
  marksFor(text: string, parent: Marks = this.#unmarkedParent ?? this.#defaults): Marks {
    const name = UNSIGNED + hash(text).toString(36)
    // A text that comes a second time is a new save, of an old value.
    return joinMarks(parent, oneSave(this.latest.seen.has(name) ? randomId() : name, now()))
  }

  /** The newest save that is part of `theirs` too. */
  ancestorOf({ seen }: Marks): Save {
    const saves = [this.#unmarkedParent ?? [], this.#recent, this.latest].flat()
    return saves.findLast((save) => isWithin(save.seen, seen)) ?? this.#defaults
  }

  /** Notes a save that was read. `latest` is its merge with what was known. */
  addRead(save: Save, latest: Save, isUnmarked: boolean): void {
    if (isUnmarked || !this.#unmarkedParent) this.#unmarkedParent = save
    for (const vector of [save.seen, ...save.heard.values()]) vector.forEach(witness)
    if (latest !== save) this.add(save)
    this.add(latest)
  }

  add(save: Save): void {
    this.latest = save
    if (this.#recent.push(save) > MOST_SAVES) this.#recent.shift()
  }
}
