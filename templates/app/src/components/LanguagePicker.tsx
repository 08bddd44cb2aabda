import { bindValue, useFunState } from 'funlens/react'
import { i18n, useTranslator } from '../i18n/index.ts'

export function LanguagePicker() {
  const { t, d } = useTranslator()
  const locale = useFunState(i18n.locale)

  return (
    <select aria-label={t(d.language)} {...bindValue(locale)}>
      {i18n.locales.map((tag) => (
        <option key={tag} value={tag} lang={tag}>
          {new Intl.DisplayNames(tag, { type: 'language' }).of(tag)}
        </option>
      ))}
    </select>
  )
}
