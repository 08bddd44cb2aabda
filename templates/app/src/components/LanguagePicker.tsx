import { i18n, useTranslator } from '../i18n/index.ts'

export function LanguagePicker() {
  const { t, d, language } = useTranslator()

  return (
    <select
      aria-label={t(d.language)}
      value={language}
      onChange={(event) => void i18n.setLocale(event.target.value)}
    >
      {i18n.locales.map((tag) => (
        <option key={tag} value={tag} lang={tag}>
          {new Intl.DisplayNames(tag, { type: 'language' }).of(tag)}
        </option>
      ))}
    </select>
  )
}
