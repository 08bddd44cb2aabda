import { useItems } from './hooks/useItems.ts'
import { i18n, useTranslator } from './i18n/index.ts'

export default function App() {
  const { value: items, state } = useItems()
  const { t, d } = useTranslator()
  return (
    <main>
      <p>{t(d.todos.count, { count: items.length })}</p>
      <button onClick={() => state.mod((all) => [...all, 'Buy milk'])}>Add</button>
      <button onClick={() => void i18n.setLocale('de')}>Deutsch</button>
    </main>
  )
}
