import { persist } from 'funlens/addons'
import { readerLocale } from 'funlens/i18n'
import { i18n } from './i18n/index.ts'

/** Loads the language that was chosen last, or else the browser's, and keeps the page in step. */
export async function startLanguage() {
  i18n.locale.set(readerLocale(navigator.languages, i18n.locales))
  await persist(i18n.locale, { key: 'tasks.locale' }).ready
  await i18n.translator(i18n.locale.get())

  i18n.current.subscribe(
    ({ t, language, dir }) => {
      document.title = t('title')
      document.documentElement.lang = language
      document.documentElement.dir = dir
    },
    { immediate: true },
  )
}
