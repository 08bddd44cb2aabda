import { i18n } from '../index.ts'

interface I18next {
  on(event: 'initialized', listener: () => void): unknown
  on(event: 'languageChanged', listener: (tag: string) => void): unknown
  changeLanguage(tag: string): Promise<unknown>
}

let firstLanguage: Promise<unknown> = Promise.resolve()

/**
 * Keeps funlens and i18next in one language, whichever of the two is told to switch. i18next goes
 * on choosing the first language and remembering the last.
 *
 * @example
 * followI18next(i18next).init({ fallbackLng: 'en' })
 */
export function followI18next<Instance extends I18next>(i18next: Instance): Instance {
  let theirTag: string | undefined
  let loading: Promise<unknown> | undefined
  /** How many switches i18next has been told to make and has not finished. */
  let echoes = 0

  async function tell() {
    const theirs = await i18n.translator(theirTag ?? '')
    const { locale } = i18n.current.peek()
    if (theirs.locale === locale) return
    theirTag = locale
    echoes += 1
    await i18next.changeLanguage(locale).finally(() => {
      echoes -= 1
    })
  }

  i18next.on('languageChanged', (tag) => {
    if (echoes) return
    theirTag = tag
    loading = i18n.setLocale(tag)
  })
  i18n.current.subscribe(() => {
    tell().catch(console.error)
  })
  firstLanguage = new Promise((resolve) => {
    i18next.on('initialized', () => resolve(loading))
  })
  return i18next
}

/** Runs the app's first render once the reader's language has loaded, so that no other is seen. */
export function whenLanguageLoads(render: () => unknown): void {
  firstLanguage.then(render).catch(console.error)
}
