import { Basket } from '../basket'
import { requestTranslator } from './request-translator'

export default async function Page() {
  const { t, d } = await requestTranslator()
  // Long enough for requests in other locales to start meanwhile.
  await new Promise((resolve) => setTimeout(resolve, 50))
  return (
    <main>
      <h1>{t(d.title)}</h1>
      <p id="terms">
        {t.rich(d.terms, {
          name: '<Tom> & Jerry',
          b: (text) => <b>{text}</b>,
          link: (text) => <a href="#terms">{text}</a>,
        })}
      </p>
      <Basket />
    </main>
  )
}
