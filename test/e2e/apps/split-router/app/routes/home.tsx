import { Link } from 'react-router'
import { useTranslator } from '../i18n'

export default function Home() {
  const { t } = useTranslator()
  return (
    <h1>
      <Link id="cart" to="/cart">
        {t('home')}
      </Link>
    </h1>
  )
}
