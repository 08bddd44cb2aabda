'use client'

import { createUseProvidedTranslator } from 'funlens/i18n/react'
import { useEffect, useState } from 'react'
import type { catalogue } from '../../../i18n/generated'

const useTranslator = createUseProvidedTranslator<typeof catalogue>()

export default function Page() {
  const { t, d } = useTranslator()
  const [count, setCount] = useState(1)
  useEffect(() => document.body.setAttribute('data-hydrated', ''), [])
  return (
    <button id="items" title={t('english')} onClick={() => setCount(count + 1)}>
      {t(d.items, { count })}
    </button>
  )
}
