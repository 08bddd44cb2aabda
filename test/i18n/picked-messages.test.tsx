import { createI18n, pickMessages } from 'funlens/i18n'
import { createUseProvidedTranslator, MessagesProvider } from 'funlens/i18n/react'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { catalogueOf } from './catalogue-of.js'

const catalogue = catalogueOf({
  en: {
    'cart.title': 'Cart',
    'cart.items': '{n, plural, one {# item} other {# items}}',
    'cart.pay': 'Pay',
    'cart.pay.later': 'Later',
    cartoon: 'Cartoon',
    due: '{at, date, short}',
  },
  fr: { 'cart.title': 'Panier', 'cart.pay': 'Payer', cartoon: 'Dessin' },
  'fr-CA': { 'cart.pay': 'Régler' },
})

/** Picks messages, and sends them as a server does. */
const sent = async (tag, groups) =>
  JSON.parse(JSON.stringify(await pickMessages(catalogue, tag, groups)))

/** The translator that a component gets below providers of these messages, the outermost first. */
function translatorBelow(providers, options = {}) {
  const useTranslator = createUseProvidedTranslator(options)
  const got = vi.fn(() => null)
  const Child = () => got(useTranslator())
  renderToString(
    providers.reduceRight(
      (children, messages) => <MessagesProvider messages={messages}>{children}</MessagesProvider>,
      <Child />,
    ),
  )
  return got.mock.lastCall[0]
}

it('picks each message of a group once, in the nearest locale that has it', async () => {
  const json = JSON.stringify(await sent('fr-CA', ['cart']))
  expect(json.match(/Panier|Régler|Later|Cart\b|Payer|Cartoon|Dessin/g)).toEqual([
    'Régler',
    'Panier',
    'Later',
  ])
})

it.each(['fr-CA', 'fr-CH', 'en-GB', 'ja'])(
  "shows a reader of %s what the server's translator does",
  async (tag) => {
    const options = { timeZone: 'Asia/Tokyo' }
    const show = ({ t, d, language, locale, dir }) => [
      [language, locale, dir, t(d.cart.title), t(d.cart['pay.later']), t.has('cart.title')],
      // French would take 0 for one, but this message falls back to English.
      [t(d.cart.items, { n: 0 }), t(d.due, { at: Date.UTC(2030, 2, 4, 23) })],
    ]
    const groups = [
      ['due', 'cart.title'],
      ['cart.items', 'cart.pay.later'],
    ]
    const providers = await Promise.all(groups.map((names) => sent(tag, names)))
    expect(show(translatorBelow(providers, options))).toEqual(
      show(await createI18n(catalogue, options).translator(tag)),
    )
  },
)

it('takes nothing from a provider above that is in another language', async () => {
  const onError = vi.fn()
  const providers = [await sent('fr', ['cartoon']), await sent('en', ['cart'])]
  const { t } = translatorBelow(providers, { onError })
  expect([t('cart.title'), t('cartoon')]).toEqual(['Cart', 'cartoon'])
  expect(onError.mock.calls.join()).toContain('"cartoon": no pickMessages above')
})

it('names a group that is not there, and a provider that is missing', async () => {
  await expect(sent('fr', ['car'])).rejects.toThrow('no group or key "car"')
  expect(() => translatorBelow([])).toThrow('needs a MessagesProvider')
})
