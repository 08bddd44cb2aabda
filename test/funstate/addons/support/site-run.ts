// One run of the add-ons' model: pages that edit, sleep and close, and an account of every mark.
import { defineStore, onCommit, optimistic, pick, transaction, type FunState } from 'funlens'
import { persist, syncTabs, undoable, validate, ValidationError, wipe } from 'funlens/addons'
import { expect } from 'vitest'
import type { Dice } from '../../support/random-data.js'
import { Browser, type Page } from './browser.js'
import { edit, marksIn, newState, placesIn, type State } from './marked-edits.js'
import { followers } from './followers.js'
import { microtasks } from './storage.js'

type Part = (state: FunState<State>) => FunState<unknown>

export interface Site {
  /** What each `persist` is on. */
  stored: Part[]
  synced?: Part
  storage: 'local' | 'session' | 'async'
  hasLocks: boolean
}

export const whole: Part = (state) => state as never
export const board: Part = (state) => state.prop('board') as never
export const theRest: Part = (state) => state.focus(pick(['tags', 'owners', 'range'])) as never

const MOST_PAGES = 4

export class SiteRun {
  readonly #site: Site
  readonly #browser: Browser
  #tabs: ReturnType<SiteRun['openTab']>[] = []
  #lastSession: Record<string, string> = {}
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
  readonly #overwritten: { marks: string[]; writer: Page | undefined }[] = []
  /** The tags that were taken out, with the page that did so, and those that ever came back. */
  readonly #untagged = new Map<string, Page>()
  readonly #retagged = new Set<string>()
  /** For each row, by its name, the pages that have given it another id. */
  readonly #renamers = new Map<string, Set<Page>>()
  /** For each mark, the pages whose undo or revert has put it back. */
  readonly #restorers = new Map<string, Set<Page>>()
  /** How often a word has been written by its position. */
  #wordsReplaced = 0
  readonly #words = new Set<string>()
  readonly #wipers = new Set<Page>()
  #wiper: Page | undefined

  constructor(site: Site) {
    this.#site = site
    this.#browser = new Browser(site)
    this.#browser.onBlindWrite = (text, writer) =>
      this.#overwritten.push({ marks: marksIn(text), writer })
  }

  openTab(session?: Record<string, string>) {
    const { stored, synced, storage } = this.#site
    const page = this.#browser.open(session)
    const onError = (error) => {
      expect(error.message).not.toContain('ignored a message')
      const conflicts = [error.cause, error.cause?.cause].find(Array.isArray) ?? []
      for (const mark of marksIn(conflicts.map(({ lost }) => lost))) this.#excused.add(mark)
    }
    const options = { storage: storage === 'async' ? page.asyncStorage : storage, onError }
    const { store, start } = page.run(() =>
      defineStore({
        name: 'app',
        state: newState,
        addons: (state) => ({
          history: undoable(state),
          check: validate(state.prop('range'), ({ from, to }) => from <= to),
          ...stored.map((part, at) => persist(part(state), { key: `key${at}`, ...options })),
          ...(synced && { tabs: syncTabs(synced(state), 'app', { onError }) }),
        }),
      }).prepare(),
    )
    onCommit(store.state.at('board.words'), ({ origin, changes }) => {
      if (origin === 'remote' || origin === 'load') return
      this.#wordsReplaced += changes.filter(({ type }) => type === 'set').length
      for (const mark of marksIn(changes)) this.#words.add(mark)
    })
    return {
      page,
      store,
      start,
      stop: page.run(start) as (() => void) | undefined,
      reverts: [] as (() => void)[],
      knowsOfWipe: !this.#wiper,
      followers: followers(store, !stored.length && !synced),
    }
  }

  readonly operations: Record<string, (dice: Dice) => unknown> = {
    edit: (dice) => this.#write(dice, ({ store }) => edit(store.state, dice, this.#mark)),
    transaction: (dice) =>
      this.#write(dice, ({ store }) =>
        transaction(() => [0, 1].forEach(() => this.#editData(store.state, dice))),
      ),
    failedTransaction: (dice) =>
      this.#write(dice, ({ store }) =>
        transaction(() => {
          edit(store.state, dice, () => [...this.#banned.add(this.#mark())].at(-1)!)
          if (dice.below(2)) void wipe(store.state)
          throw new ValidationError([])
        }),
      ),
    optimistic: (dice) =>
      this.#write(dice, ({ store, reverts }) =>
        reverts.push(optimistic(() => edit(store.state, dice, this.#mark))),
      ),
    revert: (dice) =>
      this.#write(dice, ({ reverts }) => reverts.splice(dice.below(reverts.length || 1), 1)[0]?.()),
    undo: (dice) => this.#write(dice, ({ store }) => store.addons.history.undo()),
    redo: (dice) => this.#write(dice, ({ store }) => store.addons.history.redo()),
    wipe: (dice) => {
      const tab = this.#anyTab(dice)
      if (!tab) return
      for (let serial = 1; serial <= this.#serial; serial++) this.#banned.add(`<${serial}>`)
      for (const other of this.#tabs) other.knowsOfWipe = other === tab
      this.#wipers.add((this.#wiper = tab.page))
      void tab.page.run(() => wipe(tab.store.state))
      tab.followers.afterWipe()
    },
    open: (dice) => {
      const isAlone = !this.#site.stored.length && !this.#site.synced
      if (this.#tabs.length >= (isAlone ? 1 : MOST_PAGES)) return
      this.#tabs.push(this.openTab(dice.below(2) ? { ...this.#lastSession } : {}))
    },
    close: (dice) => this.#close(dice),
    sleep: (dice) => this.#anyTab(dice)?.page.sleep(dice.oneOf(['frozen', 'cached'] as const)),
    wake: (dice) => this.#anyTab(dice, false)?.page.wake(),
    stopOrStart: (dice) => {
      const tab = this.#anyTab(dice)
      tab?.page.run(() => (tab.stop = tab.stop ? void tab.stop() : tab.start()))
    },
    step: async (dice) => {
      for (let count = dice.below(8); count >= 0; count--) await this.#browser.step(dice.below(16))
    },
    wait: (dice) => this.#browser.wait(dice.oneOf([1, 300, 300, 300, 2500, 60_000])),
    fail: (dice) => (this.#browser.failures = 1 + dice.below(2)),
    settle: async () => {
      this.#browser.failures = 0
      await this.#flushAndSettle()
      const listening = this.#tabs.filter(({ page, stop }) => page.phase === 'awake' && stop)
      if (!listening.some(({ page }) => page === this.#wiper)) return
      for (const tab of listening) tab.knowsOfWipe = true
    },
  }

  async finish() {
    this.#browser.failures = 0
    for (const tab of this.#tabs) {
      if (tab.page.phase !== 'awake') await tab.page.wake()
      tab.stop ??= tab.page.run(tab.start)
    }
    await this.#flushAndSettle()
    if (this.#site.stored.length || this.#site.synced) this.#tabs.push(this.openTab())
    await this.#browser.settle()
    for (const { store, followers } of this.#tabs) {
      expect(store.state.get()).toEqual(this.#tabs[0].store.state.get())
      await followers.check()
    }
    if (this.#tabs.length) this.#checkMarks(this.#tabs[0].store.state.get())
  }

  #checkMarks(state: State) {
    const marks = marksIn(state)
    // Where two pages change ids, a row may end under two of them, and is then two rows.
    const renamers = new Set([...this.#renamers.values()].flatMap((pages) => [...pages]))
    const isForked = (mark: string) => renamers.size > 1 && this.#rowOf.has(mark)
    // A page that has overwritten a save unseen may leave a merge without its exact ancestor.
    const wasOverwritten = (mark: string) =>
      this.#overwritten.some(({ marks }) => marks.includes(mark))
    const mayBeTwice = (mark: string) =>
      isForked(mark) || wasOverwritten(mark) || (this.#restorers.get(mark)?.size ?? 0) > 1
    const doubled = marks.filter((mark, at) => marks.indexOf(mark) !== at && !mayBeTwice(mark))
    expect(doubled, 'doubled').toEqual([])
    const lost = [...this.#owed].filter((mark) => !marks.includes(mark) && !this.#mayBeGone(mark))
    // Between tabs, each write to a position may overwrite the one word that has come to be there.
    const overwritten = lost
      .filter((mark) => this.#site.synced && this.#words.has(mark))
      .slice(0, this.#wordsReplaced)
    expect(
      lost.filter((mark) => !overwritten.includes(mark)),
      'lost',
    ).toEqual([])
    const isBack = (mark: string) =>
      this.#untagged.get(mark)?.phase === 'awake' && !this.#retagged.has(mark)
    expect([...state.tags].filter(isBack), 'back after its removal').toEqual([])

    const { items, posted } = this.#browser
    const sessions = this.#tabs.map(({ page }) => page.session)
    const kept = marksIn([state, items, sessions, posted.findLast((message) => message)])
    expect(
      kept.filter((mark) => this.#banned.has(mark)),
      'rolled back or wiped',
    ).toEqual([])
  }

  #mayBeGone(mark: string): boolean {
    if (this.#excused.has(mark) || this.#banned.has(mark)) return true
    const isClosed = ({ marks, writer }) => marks.includes(mark) && writer?.phase === 'closed'
    if (this.#overwritten.some(isClosed)) return true
    if (!this.#site.synced) return false
    // Between tabs the later write to a place wins, and an edit to a row goes with the row
    // or its id, without a report.
    const [place, row] = [this.#placeOf.get(mark), this.#rowOf.get(mark)]
    const isContested = [...this.#placeOf].some(([other, at]) => at === place && other !== mark)
    if (isContested || row === undefined || row === mark) return isContested
    return this.#renamers.has(row) || this.#mayBeGone(row)
  }

  readonly #mark = () => `<${++this.#serial}>`

  /** A commit that is refused goes whole, so those that may be are kept apart from those with marks. */
  #editData(state: FunState<State>, dice: Dice) {
    const range = state.prop('range').peek()
    try {
      transaction(() => {
        edit(state, dice, this.#mark)
        if (state.prop('range').peek() !== range) throw new ValidationError([])
      })
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
    }
  }

  #anyTab(dice: Dice, isAwake = true) {
    const tabs = this.#tabs.filter(({ page }) => (page.phase === 'awake') === isAwake)
    return tabs.length ? dice.oneOf(tabs) : undefined
  }

  #write(dice: Dice, perform: (tab: ReturnType<SiteRun['openTab']>) => unknown) {
    const tab = this.#anyTab(dice)
    if (!tab) return
    const before = tab.store.state.peek()
    const firstNew = this.#serial + 1
    try {
      tab.page.run(() => perform(tab))
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      expect(tab.store.state.peek()).toBe(before)
    }
    const after = tab.store.state.peek()
    const [had, has] = [marksIn(before), marksIn(after)]
    for (const mark of had) if (!has.includes(mark)) this.#excused.add(mark)
    for (const mark of has.filter((mark) => !had.includes(mark))) {
      if (+mark.slice(1, -1) < firstNew)
        this.#restorers.set(mark, new Set(this.#restorers.get(mark)).add(tab.page))
      else if (tab.knowsOfWipe) this.#owed.add(mark)
    }
    for (const tag of before.tags) if (!after.tags.has(tag)) this.#untagged.set(tag, tab.page)
    for (const tag of after.tags) {
      if (!before.tags.has(tag) && this.#untagged.has(tag)) this.#retagged.add(tag)
    }
    for (const [mark, place] of placesIn(after)) if (mark) this.#placeOf.set(mark, place)
    for (const row of after.board.rows) {
      for (const mark of marksIn(row)) this.#rowOf.set(mark, row.name)
      if (!before.board.rows.some(({ id, name }) => name === row.name && id !== row.id)) continue
      this.#renamers.set(row.name, new Set(this.#renamers.get(row.name)).add(tab.page))
    }
  }

  async #close(dice: Dice) {
    const tab = this.#anyTab(dice, dice.below(4) > 0)
    if (!tab || this.#wipers.has(tab.page)) return
    const { stored, storage } = this.#site
    const isSure = storage === 'local' && stored.includes(whole) && !this.#browser.failures
    const isRunning = tab.stop && tab.page.phase === 'awake'
    const held = marksIn(tab.store.state.peek())
    await tab.page.sleep('closed')
    this.#tabs = this.#tabs.filter((other) => other !== tab)
    this.#lastSession = tab.page.session
    // A page saves to localStorage as it goes. Otherwise, what only it had goes with it.
    if (isSure && isRunning) return
    const saved = stored.map((_, at) => this.#browser.items[`key${at}`])
    const elsewhere = marksIn([saved, this.#tabs.map(({ store }) => store.state.peek())])
    for (const mark of held) if (!elsewhere.includes(mark)) this.#excused.add(mark)
  }

  /** A save that has failed is tried again only when it is asked for. */
  async #flushAndSettle() {
    await this.#browser.settle()
    for (const { page, store, stop } of this.#tabs) {
      if (page.phase !== 'awake' || !stop) continue
      this.#site.stored.forEach((_, at) => void page.run(() => store.addons[at].flush()))
    }
    await microtasks()
    await this.#browser.settle()
  }
}
