// An account of every mark that a run has written, and of each reason for which one may be gone or
// doubled at the end. Each reason is a rule or a limit that the manual states.
import type { Change } from 'funlens'
import { expect } from 'vitest'
import type { Page } from './browser.js'
import { marksIn, placesIn, type Row, type State } from './marked-edits.js'

/** For each mark, the pages that have done one kind of thing to it. */
class Doers extends Map<string, Set<Page>> {
  note(mark: string, page: Page) {
    this.set(mark, new Set(this.get(mark)).add(page))
  }

  areSeveral(mark: string) {
    return (this.get(mark)?.size ?? 0) > 1
  }
}

export class MarkLedger {
  readonly #hasTabs: boolean
  #serial = 0
  /** Marks that must be in the state at the end, unless they are excused. */
  readonly #owed = new Set<string>()
  /** Marks that a page took out, that were reported, or that went with a page that closed. */
  readonly #excused = new Set<string>()
  /** Marks of failed transactions, and those from before a wipe. */
  readonly #banned = new Set<string>()
  /** The row that each mark was in, by its name, and the place where each was written. */
  readonly #rowOf = new Map<string, string>()
  readonly #placeOf = new Map<string, string>()
  /** The saves that a page overwrote without having read them. */
  readonly #overwritten: { marks: string[]; writer: Page | undefined }[] = []
  readonly #untagged = new Map<string, Page>()
  /** Who gave a row another id, who took one out, and whose undo or revert put a mark back. */
  readonly #renamers = new Doers()
  readonly #removers = new Doers()
  readonly #restorers = new Doers()
  readonly #idsOf = new Map<string, Set<number>>()
  readonly #seen = new Set<string>()

  constructor(hasTabs: boolean) {
    this.#hasTabs = hasTabs
  }

  readonly newMark = () => `<${++this.#serial}>`
  readonly bannedMark = () => [...this.#banned.add(this.newMark())].at(-1)!

  banAll() {
    for (let serial = 1; serial <= this.#serial; serial++) this.#banned.add(`<${serial}>`)
  }

  excuse(marks: string[]) {
    for (const mark of marks) this.#excused.add(mark)
  }

  noteOverwritten(text: string, writer: Page | undefined) {
    this.#overwritten.push({ marks: marksIn(text), writer })
  }

  /** The changes of a commit that `page` made itself. */
  noteChanges(page: Page, changes: readonly Change[]) {
    for (const change of changes) {
      const list = change.path.length === 3 && change.path[1]
      if (list !== 'rows' || change.type !== 'remove') continue
      this.#removers.note((change.value as Row).name, page)
    }
  }

  /** One write of `page`. What it adds is owed only if the page knows of the latest wipe. */
  noteWrite(page: Page, before: State, after: State, isOwed: boolean) {
    const [had, has] = [marksIn(before), marksIn(after)]
    this.excuse(had.filter((mark) => !has.includes(mark)))
    for (const mark of has.filter((mark) => !had.includes(mark))) {
      if (this.#seen.has(mark)) this.#restorers.note(mark, page)
      else if (isOwed) this.#owed.add(mark)
      this.#seen.add(mark)
    }
    for (const tag of before.tags) if (!after.tags.has(tag)) this.#untagged.set(tag, page)
    for (const [mark, place] of placesIn(after)) if (mark) this.#placeOf.set(mark, place)
    for (const row of after.board.rows) {
      for (const mark of marksIn(row)) this.#rowOf.set(mark, row.name)
      this.#idsOf.set(row.name, new Set(this.#idsOf.get(row.name)).add(row.id))
      const isRenamed = before.board.rows.some(({ id, name }) => name === row.name && id !== row.id)
      if (isRenamed) this.#renamers.note(row.name, page)
    }
  }

  /** `kept` is all else that the site still holds. */
  check(state: State, kept: unknown) {
    const marks = marksIn(state)
    const isTwice = (mark: string, at: number) => marks.indexOf(mark) !== at
    const doubled = marks.filter((mark, at) => isTwice(mark, at) && !this.#mayBeTwice(mark))
    const lost = [...this.#owed].filter((mark) => !marks.includes(mark) && !this.#mayBeGone(mark))
    const isBack = (tag: string) =>
      this.#untagged.get(tag)?.phase === 'awake' && !this.#restorers.has(tag)
    const banned = marksIn([state, kept]).filter((mark) => this.#banned.has(mark))
    expect(doubled, 'doubled').toEqual([])
    expect(lost, 'lost').toEqual([])
    expect([...state.tags].filter(isBack), 'back after its removal').toEqual([])
    expect(banned, 'rolled back or wiped').toEqual([])
  }

  #mayBeTwice(mark: string) {
    // Where two pages change ids, a row may end under two of them, and is then two rows.
    const renamers = new Set([...this.#renamers.values()].flatMap((pages) => [...pages]))
    if (renamers.size > 1 && this.#rowOf.has(mark)) return true
    // A page that has overwritten a save unseen may leave a merge without its exact ancestor.
    const wasOverwritten = this.#overwritten.some(({ marks }) => marks.includes(mark))
    return wasOverwritten || this.#restorers.areSeveral(mark)
  }

  #mayBeGone(mark: string): boolean {
    if (this.#excused.has(mark) || this.#banned.has(mark)) return true
    const isClosed = ({ marks, writer }) => marks.includes(mark) && writer?.phase === 'closed'
    if (this.#overwritten.some(isClosed)) return true
    if (!this.#hasTabs) return false
    // Between tabs the later write to a place wins, and an edit to a row goes with the row or its id.
    const [place, row] = [this.#placeOf.get(mark), this.#rowOf.get(mark)]
    if ([...this.#placeOf].some(([other, at]) => at === place && other !== mark)) return true
    if (row === undefined) return false
    const ids = this.#idsOf.get(row)!
    const removedTwins = [...this.#removers.keys()].filter(
      (other) => other !== row && [...(this.#idsOf.get(other) ?? [])].some((id) => ids.has(id)),
    )
    // An edit may land on another row of the same id. So may the removal of a row that was edited,
    // and the second removal of one row.
    const wasEdited = (twin: string) =>
      [...this.#rowOf].some(([part, of]) => of === twin && part !== twin)
    if (row === mark)
      return removedTwins.some((twin) => wasEdited(twin) || this.#removers.areSeveral(twin))
    return removedTwins.length > 0 || this.#renamers.has(row) || this.#mayBeGone(row)
  }
}
