import { funState, update } from 'funlens'
import { validate } from 'funlens/addons'
import { defineLocale } from 'funlens/i18n'
import { count, where } from 'funlens/lists'
import { z } from 'zod'
import { i18n } from './i18n'

it('shares one core between the entries, and drafts with immer', () => {
  const rows = funState([{ id: 1, done: false }])
  const open = count(where(rows, (row) => !row.done))
  update(rows, (draft) => void draft.push({ id: 2, done: false }))
  expect(open.get()).toBe(2)
})

it('parses an inline message', () => {
  const t = defineLocale<'en'>().createTranslator('en')
  expect(t({ en: '{n, plural, one {# day} other {# days}}' } as const, { n: 2 })).toBe('2 days')
})

it('loads a lazy locale', async () => {
  expect(await i18n.setLocale('de')).toBe(true)
  expect(i18n.current.get().t('left', { n: 2 })).toBe('Noch 2 Aufgaben')
})

it('validates with Zod', () => {
  const age = funState(3)
  validate(age, z.number().min(0))
  expect(() => age.set(-1)).toThrow()
  expect(age.get()).toBe(3)
})
