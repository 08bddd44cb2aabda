import { Form } from './Form.tsx'
import { Order } from './Order.tsx'
import { Tearing } from './Tearing.tsx'

export default function App() {
  const query = new URLSearchParams(location.search)
  if (query.has('order')) return <Order />
  const reader = query.get('reader')
  if (!reader) return <Form />
  return <Tearing reader={reader} defers={query.get('with') === 'useDeferredValue'} />
}
