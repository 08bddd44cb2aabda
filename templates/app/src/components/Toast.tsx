import { useEffect, useState } from 'react'
import { useEventListener } from '../events/index.ts'
import { useTranslator } from '../i18n/index.ts'

export function Toast() {
  const { t, d } = useTranslator()
  const [removed, setRemoved] = useState<{ text: string }>()
  useEventListener('taskRemoved', setRemoved)

  useEffect(() => {
    const timer = setTimeout(() => setRemoved(undefined), 4000)
    return () => clearTimeout(timer)
  }, [removed])

  return (
    <div className="toast" role="status">
      {removed && <p>{t.rich(d.task.removed, { text: <bdi>{removed.text}</bdi> })}</p>}
    </div>
  )
}
