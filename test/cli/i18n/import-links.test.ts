import { describe, expect, it } from 'vitest'
import { imported } from './imported.js'

describe('a link of Vue I18n', () => {
  const en = { app: { name: 'the Shop' }, hi: 'Hi {name}', days: '{n} day | {n} days' }

  it('is written in place', async () => {
    const rows = [
      ['Visit @:app.name.', 'Visit the Shop.'],
      ["@:(app.name)s, @:{'app.name'}s", 'the Shops, the Shops'],
      ['@.upper:app.name @.lower:app.name @.capitalize:app.name', 'THE SHOP the shop The Shop'],
      ['@:hi, @:row0', 'Hi Kim, Visit the Shop.'],
      ["{'@:hi'} {name}", '@:hi Kim'],
    ]
    const linking = Object.fromEntries(rows.map(([text], i) => [`row${i}`, text]))
    const t = await (await imported({ 'en.json': { ...en, ...linking } })).t('en')
    expect(rows.map((_, i) => t(`row${i}`, { name: 'Kim' }))).toEqual(rows.map((row) => row[1]))
  })

  it("is looked up in the reader's locale, also in a message of its parent", async () => {
    const project = await imported({
      'en.json': { cart: 'cart', open: 'Open the @:cart' },
      'de.json': { cart: 'Korb', open: '@:cart öffnen' },
      'de-AT.json': { cart: 'Wagerl' },
      'fr.json': { cart: 'panier' },
    })
    expect(project.catalogue('de').open).toBe('Korb öffnen')
    expect(project.catalogue('de-AT').open).toBe('Wagerl öffnen')
    expect(project.catalogue('fr')).toEqual({ cart: 'panier' })
    expect(project.printed).toContain('has no fr translation')
  })

  it('is kept and noted where it cannot be written in place', async () => {
    const kept = { a: '@:gone', b: '@:b', c: '@:days', d: '@.upper:hi', e: '@.snake:app.name' }
    const project = await imported({ 'en.json': { ...en, ...kept } }, '--verbose')
    expect(project.catalogue('en')).toMatchObject(kept)
    for (const link of Object.values(kept)) expect(project.printed).toContain(`has ${link}, which`)
    expect(project.printed).not.toContain('add colon')
  })
})
