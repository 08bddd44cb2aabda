import { useTranslator } from '../i18n'
import './cart.css'

export default function Cart() {
  const { t, d } = useTranslator('cart')
  return <main>{t(d.title)}</main>
}
