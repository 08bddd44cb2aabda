'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useState } from 'react'
import { useTranslator } from '../i18n'

const nearMidnight = Date.UTC(2024, 2, 1, 23, 30)

export function Basket() {
  const { t, d } = useTranslator()
  const [count, setCount] = useState(1)
  const router = useRouter()
  useEffect(() => document.body.setAttribute('data-hydrated', ''), [])

  function switchToEnglish() {
    document.cookie = 'locale=en'
    router.refresh()
  }

  return (
    <>
      <p id="due">{t.rich(d.due, { at: nearMidnight, b: (text) => <b>{text}</b> })}</p>
      <button id="items" onClick={() => setCount(count + 1)}>
        {t(d.items, { count })}
      </button>
      <button id="english" onClick={switchToEnglish}>
        {t(d.english)}
      </button>
    </>
  )
}
