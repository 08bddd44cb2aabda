import { i18n } from '../../i18n'
import { Basket } from '../basket'

export default async function Page({ params }: PageProps<'/[locale]'>) {
  const { t, d } = await i18n.translator((await params).locale)
  return (
    <main>
      <h1>{t(d.title)}</h1>
      <Basket />
    </main>
  )
}
