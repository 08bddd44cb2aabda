import { pickMessages } from 'funlens/i18n'
import { MessagesProvider } from 'funlens/i18n/react'
import { catalogue } from '../../../i18n/generated'

export function generateStaticParams() {
  return [{ locale: 'de' }]
}

export default async function Layout({ params, children }: LayoutProps<'/picked/[locale]'>) {
  const messages = await pickMessages(catalogue, (await params).locale, ['items', 'english'])
  return (
    <html lang={messages.language}>
      <body>
        <MessagesProvider messages={messages}>{children}</MessagesProvider>
      </body>
    </html>
  )
}
