// @vitest-environment jsdom
import { createI18n } from 'funlens/i18n'
import { createUseTranslator } from 'funlens/i18n/react'
import { expect, it, vi } from 'vitest'
import { catalogueOf } from '../i18n/catalogue-of.js'
import { mount, panel } from './page.js'

// One instance for the file, since the inspector would find every one that has not been collected.
const catalogue = catalogueOf({
  en: { save: 'Save', hi: 'Hi {name}', bye: 'Bye' },
  de: { save: 'Speichern' },
  fr: {},
})
catalogue.loaders.fr = () => Promise.reject(new Error('offline'))
const onMissing = vi.fn()
const i18n = createI18n(catalogue, { onMissing, onError() {} })
const useTranslator = createUseTranslator(i18n)

function App() {
  const { t } = useTranslator()
  return `${t('save')}, ${t('hi', { name: 'Ada' })}, ${t('typo')}`
}

async function open() {
  const page = await mount(<App />)
  panel.click('Translations')
  return page
}

it('switches the locale, and lists what is missing there, with what was asked for first', async () => {
  const { text } = await open()
  panel.click('de')
  await expect.poll(text).toBe('Speichern, Hi Ada, typo')
  await expect
    .poll(panel.table)
    .toEqual([
      'hi | Hi {name} | yes',
      'typo | the key: no locale has it | yes',
      'bye | Bye | not yet',
    ])
  expect(i18n.locale.get()).toBe('de')
  expect(new Set(onMissing.mock.calls.map(([{ key }]) => key))).toEqual(new Set(['hi', 'typo']))
})

it('shows the pseudo-locale of a catalogue that has none, and does not store that choice', async () => {
  const { text } = await open()
  panel.click('Pseudo-locale')
  await expect.poll(text).toBe('[Šááṽéé], [Ĥíí Ada], typo')
  expect(i18n.locale.get()).toBe('en')
  panel.click('en')
  await expect.poll(text).toBe('Save, Hi Ada, typo')
})

it('says when a locale does not load', async () => {
  await open()
  panel.click('fr')
  await expect.poll(() => panel.texts('.locales [role=status]')[0]).toContain('fr did not load')
})
