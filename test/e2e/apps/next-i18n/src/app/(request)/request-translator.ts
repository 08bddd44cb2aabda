import { readerLocale } from 'funlens/i18n'
import { cookies, headers } from 'next/headers'
import { i18n } from '../../i18n'

export async function requestTranslator() {
  const wanted = (await cookies()).get('locale')?.value ?? (await headers()).get('accept-language')
  return i18n.translator(readerLocale(wanted, i18n.locales))
}
