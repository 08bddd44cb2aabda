// Part of expo.test.ts, whose app it shares: the recipes through react-native-web, at a phone's size.
import { join } from 'node:path'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { violations } from './support/accessibility.js'
import { newContext, openPage, screenshot } from './support/browser.js'
import { touchScreen, type Point } from './support/touch.js'

const atFirst = 'trip(train pack) plants plumber | fence | '

/** Each column's cards by their ids, with nested ones in brackets. */
async function cardsOf(page: Page) {
  const list = ({ cards }): string =>
    cards.map((card) => card.id + (card.cards.length ? `(${list(card)})` : '')).join(' ')
  return (await page.evaluate<[]>('board.state.get().columns')).map(list).join(' | ')
}

/** Opens the exported site from its folder, with no server. */
async function openPhone(site: string, query = '', options?: BrowserContextOptions) {
  const viewport = { width: 390, height: 760 }
  const context = await newContext({ viewport, hasTouch: true, isMobile: true, ...options })
  onTestFinished(() => context.close())
  await context.route('http://127.0.0.1/**', (route) => {
    const { pathname } = new URL(route.request().url())
    return route.fulfill({ path: join(site, pathname === '/' ? 'index.html' : pathname) })
  })
  const page = await openPage(`http://127.0.0.1/${query}`, context)
  const touch = await touchScreen(page)
  const text = (words: string) => page.getByText(words, { exact: true })
  const button = (name: string) => page.getByRole('button', { name, exact: true })

  /** A point on these words, or `down` pixels below them. */
  async function on(words: string, down = 0): Promise<Point> {
    const { x, y, height } = (await text(words).first().boundingBox())!
    return { x: x + 20, y: y + height / 2 + down }
  }
  return {
    page,
    touch,
    text,
    button,
    on,
    async lift(title: string) {
      await touch.press(await on(title))
      await text(title).nth(1).waitFor()
    },
    /** Moves the finger, and waits for the preview to say this. */
    async point(to: Point, preview: string) {
      await touch.move(to)
      await text(preview).waitFor()
    },
    says: (status: string) =>
      expect.poll(() => page.getByRole('status').textContent()).toBe(status),
    has: (cards: string) => expect.poll(() => cardsOf(page)).toBe(cards),
    steps: () => page.evaluate('board.addons.history.past.get().length'),
    async fillFirstColumn() {
      await page.evaluate(`board.state.at('columns.0.cards').set(
        Array.from({ length: 30 }, (_, n) => ({ id: 'c' + n, title: 'Card ' + n, cards: [] })))`)
      await text('Card 29').waitFor()
    },
  }
}

export function describeOnPhone(site: () => string) {
  const open = (query?: string, options?: BrowserContextOptions) =>
    openPhone(site(), query, options)

  describe('for the web, on a touch screen', () => {
    it('drops in the innermost list, and each drop is one step to undo', async () => {
      const { page, touch, on, lift, point, has, button, steps } = await open()
      await lift('Call the plumber')
      await point(await on('Plan the trip', -18), 'before Plan the trip in To do')
      await point(await on('Pack'), 'last in Pack')
      await point(await on('Pack', 30), 'last in Plan the trip')
      await point(await on('Pack', -18), 'before Pack in Plan the trip')
      await screenshot(page, 'phone-board-drag')
      expect(await steps()).toBe(0)
      await touch.release()
      await has('trip(train plumber pack) plants | fence | ')

      await lift('Water the plants')
      await point(await on('Call the plumber'), 'last in Call the plumber')
      await touch.release()
      await has('trip(train plumber(plants) pack) | fence | ')
      await button('Undo').tap()
      await has('trip(train plumber pack) plants | fence | ')
      await button('Undo').tap()
      await has(atFirst)
    })

    it('says why a target refuses, and changes nothing', async () => {
      const { page, touch, lift, point, says, steps } = await open('', { colorScheme: 'dark' })
      await lift('Plan the trip')
      await point({ x: 320, y: 400 }, 'Doing has a limit of 2.')
      await screenshot(page, 'phone-board-refused')
      await touch.release()
      await says('Not moved. Doing has a limit of 2.')
      expect(await steps()).toBe(0)
    })

    it.each(['let go outside', 'interrupted'])('changes nothing when it is %s', async (how) => {
      const { touch, on, lift, point, says, steps, text } = await open()
      await lift('Pack')
      await point(await on('Water the plants'), 'last in Water the plants')
      if (how === 'interrupted') await touch.interrupt()
      else await point({ x: 100, y: 60 }, 'Let go to cancel').then(touch.release)
      await says('Not moved.')
      expect([await steps(), await text('Pack').count()]).toEqual([0, 1])
    })

    it('ends a drag whose card is removed under the finger, and lifts the next', async () => {
      const { page, touch, on, lift, point, says, has } = await open()
      await lift('Pack')
      await page.evaluate("board.state.at('columns.0.cards').mod((cards) => cards.slice(1))")
      await says('Not moved.')
      await touch.release()
      await lift('Call the plumber')
      await point(await on('Water the plants'), 'last in Water the plants')
      await touch.release()
      await has('plants(plumber) | fence | ')
    })

    it('aims anew when the cards change under a finger that is still', async () => {
      const { page, touch, on, lift, point, text, has } = await open()
      await lift('Pack')
      await point(await on('Water the plants'), 'last in Water the plants')
      await page.evaluate("board.state.at('columns.0.cards').mod(([a, , c]) => [a, c])")
      await text('last in Call the plumber').waitFor()
      await touch.release()
      await has('trip(train) plumber(pack) | fence | ')
    })

    it('scrolls both ways by a swipe on a card, and aims right afterwards', async () => {
      const { touch, on, point, says, text, fillFirstColumn } = await open()
      await fillFirstColumn()
      await touch.swipe(await on('Card 8'), { x: 0, y: -400 })
      await expect.poll(async () => (await on('Card 8')).y).toBeLessThan(350)
      await touch.swipe({ x: 200, y: (await on('Card 10')).y }, { x: -60, y: 0 })
      await expect.poll(async () => (await on('To do')).x).toBeLessThan(20)
      await says('Hold a card to drag it.')

      await touch.press({ x: 100, y: (await on('Card 10')).y })
      await text('Card 10').nth(1).waitFor()
      await point({ x: 100, y: (await on('Card 13', -20)).y }, 'before Card 13 in To do')
      await touch.release()
      await says('Card 10 is before Card 13 in To do.')
    })

    it('scrolls a column, and then the board, while a card is held at their edges', async () => {
      const { page, touch, on, lift, point, says, fillFirstColumn } = await open()
      await fillFirstColumn()
      await lift('Card 1')
      await point({ x: 100, y: 745 }, 'last in To do')
      await point({ x: 385, y: 400 }, 'last in Done')
      await expect.poll(async () => (await on('Done')).x).toBeLessThan(145)
      await screenshot(page, 'phone-board-scrolled')
      await touch.release()
      await says('Card 1 is last in Done.')
    })

    it('moves a card by its menu, says where to, and keeps the focus on it', async () => {
      const { page, button, says, has } = await open()
      await button('Move Plan the trip').tap()
      expect(await button('To “Doing” Doing has a limit of 2.').isDisabled()).toBe(true)
      expect(await violations(page)).toEqual([])
      await screenshot(page, 'phone-board-menu')
      await button('Cancel').tap()

      await button('Move Pack').press('Enter')
      await button('Out of “Plan the trip”').press('Enter')
      await says('Pack is before Water the plants in To do.')
      await has('trip(train) pack plants plumber | fence | ')
      await expect.poll(() => page.evaluate('document.activeElement.ariaLabel')).toBe('Move Pack')
      expect(await violations(page)).toEqual([])
    })

    it("fills in the view's form with native controls", async () => {
      const { page, button, text } = await open('?view')
      await page.getByLabel('Name').fill('An')
      await button('More').tap()
      await page.getByRole('switch').tap()
      await text('Total: €27').waitFor()
      await screenshot(page, 'phone-view')
      await button('Place the order').tap()
      await text('Ordered 2 for An.').waitFor()
    })
  })
}
