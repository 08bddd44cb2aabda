import { Form } from './Form.tsx'
import { Tearing } from './Tearing.tsx'

export default function App() {
  const query = new URLSearchParams(location.search)
  const reader = query.get('reader')
  if (!reader) return <Form />
  return <Tearing reader={reader} defers={query.get('with') === 'useDeferredValue'} />
}
