// @vitest-environment jsdom
import { createRequire } from 'node:module'
import { act, cleanup, render } from '@testing-library/react'
import { createI18n } from 'funlens/i18n'
import { createUseTranslator, LocaleProvider } from 'funlens/i18n/react'
import { StrictMode, Suspense } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { catalogueOf, holdBack, translateOne } from './catalogue-of.js'

beforeEach(() => void vi.spyOn(console, 'error'))
afterEach(() => {
  cleanup()
  const complaints = vi.mocked(console.error).mock.calls.slice()
  vi.restoreAllMocks()
  expect(complaints).toEqual([])
})

function makeApp(options = {}) {
  const catalogue = catalogueOf({
    en: { 'home.hi': 'Hello' },
    de: { 'home.hi': 'Hallo' },
    fr: { 'home.hi': 'Salut' },
  })
  const i18n = createI18n(catalogue, options)
  const useTranslator = createUseTranslator(i18n)
  const renders = vi.fn()
  function Hello() {
    const { t, d } = useTranslator('home')
    renders()
    return <p>{t(d.hi)}</p>
  }
  const inLocale = (locale: string) => (
    <Suspense fallback="…">
      <LocaleProvider locale={locale}>
        <Hello />
      </LocaleProvider>
    </Suspense>
  )
  return { catalogue, i18n, Hello, inLocale, renders }
}

const mount = (element) => act(async () => render(element))

describe('useTranslator', () => {
  it('renders once more when the locale has loaded, and not before', async () => {
    const { i18n, Hello, renders } = makeApp()
    const { container } = render(<Hello />)
    expect(container.textContent).toBe('Hello')

    await act(() => i18n.setLocale('de'))
    expect([container.textContent, renders.mock.calls.length]).toEqual(['Hallo', 2])
  })

  it("hydrates in the server's locale, then turns to the browser's", async () => {
    const server = makeApp()
    const container = document.createElement('div')
    container.innerHTML = renderToString(<server.Hello />)
    const { i18n, Hello } = makeApp()
    await i18n.setLocale('de')

    const onRecoverableError = vi.fn()
    await act(async () => hydrateRoot(container, <Hello />, { onRecoverableError }))
    expect([container.textContent, onRecoverableError.mock.calls]).toEqual(['Hallo', []])
  })
})

describe('LocaleProvider', () => {
  it('gives each subtree its own locale, whatever the shared one is', async () => {
    const { i18n, Hello, inLocale } = makeApp()
    const { container } = await mount(
      <StrictMode>
        {inLocale('de-AT')}
        {inLocale('en')}
        <Hello />
      </StrictMode>,
    )
    await act(() => i18n.setLocale('fr'))
    expect(container.textContent).toBe('HalloHelloSalut')
  })

  it("keeps the server's text on screen until the browser has the locale", async () => {
    const server = makeApp()
    await server.i18n.translator('de')
    const container = document.createElement('div')
    container.innerHTML = renderToString(server.inLocale('de'))
    const paragraph = container.querySelector('p')

    const { catalogue, inLocale, renders } = makeApp()
    const german = holdBack(catalogue, 'de')
    const onRecoverableError = vi.fn()
    await act(async () => hydrateRoot(container, inLocale('de'), { onRecoverableError }))
    expect([container.textContent, renders.mock.calls.length]).toEqual(['Hallo', 0])

    await act(async () => german.arrive())
    expect(renders).toHaveBeenCalled()
    expect(container.querySelector('p')).toBe(paragraph)
    expect(onRecoverableError).not.toHaveBeenCalled()
  })

  it.each(['de-CH', 'en-DE'])("hydrates in the formats of the server's reader, %s", async (tag) => {
    function host() {
      const i18n = createI18n(catalogueOf({ en: { n: '{n, number}' }, de: {} }))
      const useTranslator = createUseTranslator(i18n)
      function Total() {
        const { t, format } = useTranslator()
        return <p>{`${t('n', { n: 1234.5 })} ${format.number(1234.5)}`}</p>
      }
      const page = (locale) => (
        <LocaleProvider locale={locale}>
          <Total />
        </LocaleProvider>
      )
      return { i18n, page }
    }
    const server = host()
    const { locale } = await server.i18n.translator(tag)
    const container = document.createElement('div')
    container.innerHTML = renderToString(server.page(locale))

    const onRecoverableError = vi.fn()
    await act(async () => hydrateRoot(container, host().page(locale), { onRecoverableError }))
    const number = new Intl.NumberFormat(tag).format(1234.5)
    expect(container.textContent).toBe(`${number} ${number}`)
    expect(onRecoverableError).not.toHaveBeenCalled()
  })

  it('shows the present text, not the fallback, while the next locale loads', async () => {
    const { catalogue, inLocale } = makeApp()
    const french = holdBack(catalogue, 'fr')
    const { container, rerender } = await mount(inLocale('de'))

    await act(async () => rerender(inLocale('fr')))
    expect(container.innerHTML).toBe('<p>Hallo</p>')
    await act(async () => french.arrive())
    expect(container.innerHTML).toBe('<p>Salut</p>')
  })

  it('shows the source locale when its own fails to load, until a later try succeeds', async () => {
    const onError = vi.fn()
    const { i18n, catalogue, inLocale } = makeApp({ onError })
    const german = holdBack(catalogue, 'de')
    const { container, rerender } = await mount(inLocale('de'))

    await act(async () => german.fail())
    expect([container.textContent, onError.mock.calls.length]).toEqual(['Hello', 1])

    const again = i18n.translator('de')
    german.arrive()
    await again
    await act(async () => rerender(inLocale('de')))
    expect(container.textContent).toBe('Hallo')
  })
})

describe('t.rich', () => {
  const html = (text, values) =>
    render(<p>{translateOne(text).rich('m', values)}</p>).container.firstChild.innerHTML
  const b = (text) => <b>{text}</b>

  it('nests tags, plurals and nodes with no key warning', () => {
    const text = '<a>{n, plural, other {<b>#</b> by {who}}}</a> <b>x</b><b>y</b>'
    const values = { n: 2, who: <i>Ann</i>, b, a: (text) => <a href="/">{text}</a> }
    expect(html(text, values)).toBe('<a href="/"><b>2</b> by <i>Ann</i></a> <b>x</b><b>y</b>')
  })

  it('gives React 18 no key warning either', () => {
    const require18 = createRequire(`${process.cwd()}/test/fixtures/react-18/`)
    const { createElement, version } = require18('react')
    const nodes = translateOne('<b>a<b>b</b></b>!').rich('m', {
      b: (text) => createElement('b', null, text),
    })

    expect(version).toMatch(/^18\./)
    expect(
      require18('react-dom/server').renderToStaticMarkup(createElement('p', null, nodes)),
    ).toBe('<p><b>a<b>b</b></b>!</p>')
  })

  it('shows a value that looks like markup as typed', () => {
    expect(html('<b>{name}</b>', { b, name: '<Tom> & Jerry' })).toBe(
      '<b>&lt;Tom&gt; &amp; Jerry</b>',
    )
  })

  it('takes a list, the same element twice, and a tag that only passes its text on', () => {
    const values = { dot: <br />, list: [<i />, <i />], plain: (text) => text }
    expect(html('{dot}<plain>{dot}{list}</plain>', values)).toBe('<br><br><i></i><i></i>')
  })

  it('keeps an element mounted, with its ref, while the text around it changes', () => {
    const t = translateOne('{before}<field></field>')
    const ref = { current: null }
    const view = (before) => <p>{t.rich('m', { before, field: () => <input ref={ref} /> })}</p>
    const { container, rerender } = render(view('a'))
    const input = ref.current

    rerender(view(''))
    expect(container.querySelector('input')).toBe(input)
  })
})
