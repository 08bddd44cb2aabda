import { lazy, Suspense, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { i18n, useTranslator } from './i18n'

const routes = {
  cart: lazy(() => import('./routes/Cart')),
  help: lazy(async () => {
    const { Help } = await import('./routes/Help')
    return { default: Help }
  }),
}

function App() {
  const { t } = useTranslator()
  const [route, setRoute] = useState<keyof typeof routes>()
  const Route = route && routes[route]
  return (
    <>
      <h1>{t('home')}</h1>
      <button id="cart" onClick={() => setRoute('cart')} />
      <button id="help" onClick={() => setRoute('help')} />
      <button id="de" onClick={() => void i18n.setLocale('de')} />
      <button id="fr" onClick={() => void i18n.setLocale('fr')} />
      <Suspense>{Route && <Route />}</Suspense>
    </>
  )
}

void i18n.setLocale('de').then(() => createRoot(document.getElementById('root')!).render(<App />))
