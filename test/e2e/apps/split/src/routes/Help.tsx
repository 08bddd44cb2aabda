import { useEffect, useState } from 'react'
import { useTranslator } from '../i18n'

export function Help() {
  const { t } = useTranslator()
  const [answer, setAnswer] = useState('')
  useEffect(() => {
    const worker = new Worker(new URL('../answer.worker.ts', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }) => setAnswer(data)
    return () => worker.terminate()
  }, [])
  return <main title={answer}>{t('help')}</main>
}
