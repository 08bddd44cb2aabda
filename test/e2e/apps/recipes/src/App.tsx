import { Board } from './components/board/Board.tsx'
import { OrderForm } from './components/view/example/OrderForm.tsx'
import { useRegistry } from './components/view/example/useRegistry.ts'
import { View } from './components/view/View.tsx'

/** With `?json=`, shows that view. Otherwise, both recipes as they come. */
export default function App() {
  const json = new URLSearchParams(location.search).get('json')
  const registry = useRegistry()
  return (
    <main>
      <h1>Recipes</h1>
      {json ? <View json={JSON.parse(json)} registry={registry} /> : <Board />}
      {!json && <OrderForm />}
    </main>
  )
}
