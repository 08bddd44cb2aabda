import { useTranslator } from '../i18n'

export default function Cart() {
  const { t, d } = useTranslator()
  return <main>{t(d.cart.title)}</main>
}
