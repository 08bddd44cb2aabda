import { readerLocale } from 'funlens/i18n'
import { LocaleProvider } from 'funlens/i18n/react'
import { useEffect } from 'react'
import { Outlet, Scripts, useLoaderData } from 'react-router'
import { i18n } from './i18n'

export function loader({ request }: { request: Request }) {
  return readerLocale(request.headers.get('accept-language'), i18n.locales)
}

export default function App() {
  useEffect(() => document.body.setAttribute('data-hydrated', ''), [])
  return (
    <html>
      <body>
        <LocaleProvider locale={useLoaderData<typeof loader>()}>
          <Outlet />
        </LocaleProvider>
        <Scripts />
      </body>
    </html>
  )
}
