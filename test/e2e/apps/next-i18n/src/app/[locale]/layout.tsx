import { LocaleProvider } from 'funlens/i18n/react'
import { i18n } from '../../i18n'

export function generateStaticParams() {
  return i18n.locales.map((locale) => ({ locale }))
}

export default async function Layout({ params, children }: LayoutProps<'/[locale]'>) {
  const { language, dir } = await i18n.translator((await params).locale)
  return (
    <html lang={language} dir={dir}>
      <body>
        <LocaleProvider locale={language}>{children}</LocaleProvider>
      </body>
    </html>
  )
}
