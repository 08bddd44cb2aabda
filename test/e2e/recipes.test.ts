import type { BrowserContextOptions, Page } from 'playwright-core'
import { beforeAll, describe, expect, it } from 'vitest'
import { violations } from './support/accessibility.js'
import { makeApp, type App } from './support/app.js'
import { newContext, openPage, screenshot, takeConsoleNoise } from './support/browser.js'

async function addRecipes(app: App) {
  await app.funlens('add', 'recipe', 'board')
  await app.funlens('add', 'recipe', 'view')
  await app.run('npm', 'run', 'build')
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const said = (page: Page) => page.textContent('[id^=DndLiveRegion]')

/** Each column's cards by their first words, with nested ones in brackets. */
function board(page: Page) {
  return page.locator('section').evaluateAll((columns) => {
    const cardsIn = (parent: Element): string =>
      Array.from(parent.querySelectorAll(':scope > ul > li > div:last-child'), (card) => {
        const nested = cardsIn(card)
        return card.querySelector('button')!.textContent.split(' ')[0] + (nested && `(${nested})`)
      }).join(' ')
    return columns.map(cardsIn).join(' | ')
  })
}
const atFirst = 'Plan(Book Pack) Water Call | Paint | '

/** A point on a card's title, or `down` of its height from its top. */
async function pointOn(page: Page, title: string, down = 0.5) {
  const { x, y, width, height } = (await page
    .getByText(title, { exact: true })
    .first()
    .boundingBox())!
  return { x: x + width / 2, y: y + height * down }
}

async function hover(page: Page, title: string, to: { x: number; y: number }) {
  const from = await pointOn(page, title)
  await page.mouse.move(from.x, from.y)
  await page.mouse.down()
  await page.mouse.move(to.x, to.y, { steps: 8 })
}

async function drag(page: Page, title: string, to: { x: number; y: number }, place: string) {
  await hover(page, title, to)
  await expect.poll(() => said(page)).toBe(`${title} would go ${place}.`)
  await page.mouse.up()
  await expect.poll(() => said(page)).toBe(`Dropped ${title} ${place}.`)
}

async function lift(page: Page, title: string) {
  await button(page, title).press('Space')
  await expect.poll(() => said(page)).toContain(`${title} would go before ${title} in`)
  // dnd-kit begins to listen for keys in a timeout.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)))
}

async function step(page: Page, key: string, announcement: string) {
  await page.keyboard.press(key)
  await expect.poll(() => said(page)).toContain(announcement)
}

/** dnd-kit swallows every click, a key's too, until a timer of 50 ms that the drop has set. This one fires later. */
async function travel(page: Page, name: 'Undo' | 'Redo') {
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)))
  await button(page, name).press('Enter')
}

async function useBoth(page: Page) {
  await expect.poll(() => said(page)).toBe('')
  await drag(page, 'Pack', await pointOn(page, 'Done', 3), 'last in Done')
  await lift(page, 'Call the plumber')
  await step(page, 'ArrowUp', 'last in Water the plants')
  await step(page, 'Space', 'Dropped')
  expect(await board(page)).toBe('Plan(Book) Water(Call) | Paint | Pack')

  await page.getByLabel('Name').fill('An')
  await button(page, 'More').click()
  await button(page, 'Place the order').click()
  await page.getByText('Ordered 2 for An.').waitFor()
}

describe('in a stock Vite app', () => {
  let app: App
  let built: string
  let dev: string
  const open = async (options?: BrowserContextOptions, url = dev) => {
    const page = await openPage(url, await newContext(options))
    await expect.poll(() => board(page)).toBe(atFirst)
    return page
  }

  beforeAll(async () => {
    app = await makeApp('vite', { overlay: 'recipes' })
    await addRecipes(app)
    built = (await app.serve()).url
    dev = (await app.serve('dev')).url
  })

  it('passes its lint with no warning, and works when built', async () => {
    await app.run('npm', 'run', 'lint', '--', '--deny-warnings')
    await useBoth(await open({}, built))
  })

  it.each(['light', 'dark'] as const)('gives axe nothing to find in %s', async (colorScheme) => {
    const page = await open({ colorScheme })
    expect(await violations(page)).toEqual([])
    await screenshot(page, `recipes-${colorScheme}`)
  })

  describe('the board', () => {
    it('moves cards within, between, into and out of lists, in one undo step each', async () => {
      const page = await open()
      const boards = [atFirst]
      for (const [title, onto, down, place, after] of [
        [
          'Water the plants',
          'Call the plumber',
          1.1,
          'last in To do',
          'Plan(Book Pack) Call Water | Paint | ',
        ],
        [
          'Pack',
          'Paint the fence',
          0,
          'before Paint the fence in Doing',
          'Plan(Book) Call Water | Pack Paint | ',
        ],
        [
          'Water the plants',
          'Book the train',
          0.5,
          'last in Book the train',
          'Plan(Book(Water)) Call | Pack Paint | ',
        ],
        ['Plan the trip', 'Done', 3, 'last in Done', 'Call | Pack Paint | Plan(Book(Water))'],
      ] as const) {
        await drag(page, title, await pointOn(page, onto, down), place)
        expect(await board(page)).toBe(after)
        boards.push(after)
      }
      for (const earlier of boards.slice(0, -1).reverse()) {
        await travel(page, 'Undo')
        expect(await board(page)).toBe(earlier)
      }
      expect(await button(page, 'Undo').isDisabled()).toBe(true)
      await travel(page, 'Redo')
      expect(await board(page)).toBe(boards[1])
    })

    it('shows a preview under the pointer, and moves nothing before the drop', async () => {
      const page = await open()
      const to = await pointOn(page, 'Done', 3)
      await hover(page, 'Water the plants', to)
      await page.waitForSelector('[data-answer=accepts]')
      const preview = (await page.locator('[aria-hidden]:text("Water the plants")').boundingBox())!
      expect(Math.abs(preview.x + preview.width / 2 - to.x)).toBeLessThan(preview.width / 2)
      expect(Math.abs(preview.y + preview.height / 2 - to.y)).toBeLessThan(preview.height / 2)
      expect(await board(page)).toBe(atFirst)
    })

    it('says why a target refuses, and then leaves the card where it was', async () => {
      const page = await open()
      await hover(page, 'Plan the trip', await pointOn(page, 'Paint the fence', 2))
      await page.waitForSelector('[data-answer=refuses]')
      expect(await page.textContent('small')).toBe('Doing has a limit of 2.')
      await page.mouse.up()
      await expect.poll(() => said(page)).toBe('Not moved. Doing has a limit of 2.')
      expect(await board(page)).toBe(atFirst)
      expect(await button(page, 'Undo').isDisabled()).toBe(true)
    })

    it('makes no undo step of a drop outside, a drop inside the card itself, or Escape', async () => {
      const page = await open()
      await hover(page, 'Pack', await pointOn(page, 'Ask a question'))
      await expect.poll(() => said(page)).toBe('Outside the lists.')
      await page.mouse.up()
      await expect.poll(() => said(page)).toBe('Not moved.')
      await drag(
        page,
        'Plan the trip',
        await pointOn(page, 'Book the train', 0),
        'before Plan the trip in To do',
      )
      await lift(page, 'Pack')
      await step(page, 'ArrowRight', 'in Doing')
      await step(page, 'Escape', 'Not moved.')
      expect(await board(page)).toBe(atFirst)
      expect(await button(page, 'Undo').isDisabled()).toBe(true)
    })

    it.each([
      ['wide', { width: 1000, height: 800 }],
      ['too small for it', { width: 320, height: 260 }],
    ])('reaches every place by keyboard, in a window that is %s', async (_, viewport) => {
      const page = await open({ viewport })
      await lift(page, 'Call the plumber')
      const places = [
        'last in Water the plants',
        'before Water the plants in To do',
        'last in Plan the trip',
        'last in Pack',
        'before Pack in Plan the trip',
        'last in Book the train',
        'before Book the train in Plan the trip',
        'before Plan the trip in To do',
      ]
      for (const place of places) await step(page, 'ArrowUp', place)
      for (const place of places.reverse().slice(1)) await step(page, 'ArrowDown', place)
      await step(page, 'ArrowRight', 'last in Doing')
      await step(page, 'ArrowRight', 'last in Done')
      await step(page, 'ArrowLeft', 'before Paint the fence in Doing')
      await step(page, 'Enter', 'Dropped')
      expect(await board(page)).toBe('Plan(Book Pack) Water | Call Paint | ')
      await expect.poll(() => page.textContent(':focus')).toBe('Call the plumber')
    })

    it('follows a finger that holds a card', async () => {
      const page = await open({ hasTouch: true })
      const session = await page.context().newCDPSession(page)
      const touch = (
        type: 'touchStart' | 'touchMove' | 'touchEnd',
        ...touchPoints: { x: number; y: number }[]
      ) => session.send('Input.dispatchTouchEvent', { type, touchPoints })
      await touch('touchStart', await pointOn(page, 'Pack'))
      await page.waitForSelector('[data-lifted=true]')
      await touch('touchMove', await pointOn(page, 'Done', 3))
      await expect.poll(() => said(page)).toContain('last in Done')
      await touch('touchEnd')
      await expect.poll(() => board(page)).toBe('Plan(Book) Water Call | Paint | Pack')
    })
  })

  describe('the view', () => {
    const markup = '<img src=x onerror="document.title=1">'
    const json = {
      type: 'Stack',
      children: [
        { type: 'script', children: ['document.title=1'] },
        { type: 'Text', children: [{ $path: 'customer.nmae' }, markup] },
        { type: 'Button', props: { label: 'Go', onPress: { $action: 'constructor' } } },
        { type: 'Link', props: { href: ' java\tscript:document.title=1' }, children: ['Go'] },
        { type: 'Text', props: { dangerouslySetInnerHTML: { __html: markup } } },
        { type: 'TextField', props: { label: 'Name', value: { $path: 'customer.name' } } },
      ],
    }
    const complaints = [
      'root.children[0]: Unknown component "script"',
      'root.children[1].children[0]: Unknown path "customer.nmae"',
      'root.children[2]: Unknown action "constructor"',
      'root.children[3]: The prop "href" of Link cannot be',
      'root.children[4]: Unknown Text prop "dangerouslySetInnerHTML"',
    ].map((text) => expect.stringContaining(text))

    it('binds inputs both ways, keeps the caret, and falls back', async () => {
      const page = await open()
      await page.getByText('Nothing is ordered yet.').waitFor()
      await page.getByLabel('Name').fill('Aa')
      for (const key of ['ArrowLeft', 'n', 'n']) await page.keyboard.press(key)
      await page.getByLabel('Wrap it as a gift').check()
      await page.getByText('Total: €15').waitFor()
      await button(page, 'Place the order').click()
      await page.getByText('Ordered 1 for Anna.').waitFor()
      expect(await page.getByLabel('Name').inputValue()).toBe('')
    })

    it.each(['development', 'production'])(
      'spares the good nodes of bad JSON in %s',
      async (mode) => {
        const query = new URLSearchParams({ json: JSON.stringify(json) })
        const page = await openPage(`${mode === 'development' ? dev : built}?${query}`)
        await page.getByLabel('Name').fill('An')
        expect(await page.textContent('main p')).toContain(markup)
        expect(await page.locator('main :is(img, script, a, button)').count()).toBe(0)
        expect(await page.getByRole('alert').allTextContents()).toEqual(
          mode === 'development' ? complaints : [],
        )
        await screenshot(page, `view-${mode}`)
        expect([...new Set(takeConsoleNoise().map((line) => line.split('\n')[0]))]).toEqual(
          complaints,
        )
      },
    )
  })
})

const pageWithBoth = (source: string) => `
import { Board } from '${source}/components/board/Board'
import { OrderForm } from '${source}/components/view/example/OrderForm'

export default function Page() {
  return <main><Board /><OrderForm /></main>
}
`

it('works in JavaScript, on React 18', async () => {
  const app = await makeApp('vite-js', { packages: ['react@18', 'react-dom@18'] })
  app.write({ 'src/App.jsx': pageWithBoth('.'), 'src/index.css': '' })
  await addRecipes(app)
  await app.run('npm', 'run', 'lint', '--', '--deny-warnings')
  await useBoth(await openPage((await app.serve('dev')).url))
})

it('renders on the server from a Server Component, and hydrates clean', async () => {
  const app = await makeApp('next-app')
  app.write({ 'src/app/page.tsx': pageWithBoth('..') })
  await addRecipes(app)
  const { url } = await app.serve()
  expect(await (await fetch(url)).text()).toMatch(/Paint the fence.*Nothing is ordered yet/s)
  await useBoth(await openPage(url))
})
