import { LocaleProvider } from 'funlens/i18n/react'
import type { ReactNode } from 'react'
import { requestTranslator } from './request-translator'

// The page waits for its request's headers.
export const instant = false

export default async function Layout({ children }: { children: ReactNode }) {
  const { language, locale, dir } = await requestTranslator()
  return (
    <html lang={language} dir={dir}>
      <body>
        <LocaleProvider locale={locale}>{children}</LocaleProvider>
      </body>
    </html>
  )
}
