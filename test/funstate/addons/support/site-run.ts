// One run of the add-ons' model: pages that edit, sleep and close.
import { defineStore, onCommit, optimistic, pick, transaction, type FunState } from 'funlens'
import { persist, syncTabs, undoable, validate, ValidationError, wipe } from 'funlens/addons'
import { expect } from 'vitest'
import type { Dice } from '../../support/random-data.js'
import { Browser, type Page } from './browser.js'
import { followers } from './followers.js'
import { MarkLedger } from './mark-ledger.js'
import { edit, marksIn, newState, type State } from './marked-edits.js'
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
  readonly #ledger: MarkLedger
  readonly #wipers = new Set<Page>()
  #wiper: Page | undefined

  constructor(site: Site) {
    this.#site = site
    this.#browser = new Browser(site)
    this.#ledger = new MarkLedger(site.synced !== undefined)
    this.#browser.onBlindWrite = (text, writer) => this.#ledger.noteOverwritten(text, writer)
  }

  openTab(session?: Record<string, string>) {
    const { stored, synced, storage } = this.#site
    const page = this.#browser.open(session)
    const onError = (error) => {
      expect(error.message).not.toContain('ignored a message')
      const conflicts = [error.cause, error.cause?.cause].find(Array.isArray) ?? []
      this.#ledger.excuse(marksIn(conflicts.map(({ lost }) => lost)))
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
    onCommit(store.state, ({ origin, changes }) => {
      if (origin !== 'remote' && origin !== 'load') this.#ledger.noteChanges(page, changes)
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
    edit: (dice) => this.#write(dice, ({ store }) => edit(store.state, dice, this.#ledger.newMark)),
    transaction: (dice) =>
      this.#write(dice, ({ store }) =>
        transaction(() => [0, 1].forEach(() => this.#editData(store.state, dice))),
      ),
    failedTransaction: (dice) =>
      this.#write(dice, ({ store }) =>
        transaction(() => {
          edit(store.state, dice, this.#ledger.bannedMark)
          if (dice.below(2)) void wipe(store.state)
          throw new ValidationError([])
        }),
      ),
    optimistic: (dice) =>
      this.#write(dice, ({ store, reverts }) =>
        reverts.push(optimistic(() => edit(store.state, dice, this.#ledger.newMark))),
      ),
    revert: (dice) =>
      this.#write(dice, ({ reverts }) => reverts.splice(dice.below(reverts.length || 1), 1)[0]?.()),
    undo: (dice) => this.#write(dice, ({ store }) => store.addons.history.undo()),
    redo: (dice) => this.#write(dice, ({ store }) => store.addons.history.redo()),
    wipe: (dice) => {
      const tab = this.#anyTab(dice)
      if (!tab) return
      this.#ledger.banAll()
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
    const { items, posted } = this.#browser
    const kept = [items, this.#tabs.map(({ page }) => page.session), posted.findLast(Boolean)]
    if (this.#tabs.length) this.#ledger.check(this.#tabs[0].store.state.get(), kept)
  }

  /** A commit that is refused goes whole, so those that may be are kept apart from those with marks. */
  #editData(state: FunState<State>, dice: Dice) {
    const range = state.prop('range').peek()
    try {
      transaction(() => {
        edit(state, dice, this.#ledger.newMark)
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
    try {
      tab.page.run(() => perform(tab))
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      expect(tab.store.state.peek()).toBe(before)
    }
    this.#ledger.noteWrite(tab.page, before, tab.store.state.peek(), tab.knowsOfWipe)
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
    this.#ledger.excuse(held.filter((mark) => !elsewhere.includes(mark)))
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
