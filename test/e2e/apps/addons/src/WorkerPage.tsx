import { useValue } from 'funlens/react'
import { connectStore } from 'funlens/worker'
import { useState } from 'react'
import type { notesStore } from './notes.worker.ts'

const worker = new Worker(new URL('./notes.worker.ts', import.meta.url), { type: 'module' })
const { state, actions } = await connectStore<typeof notesStore>(worker)

export default function WorkerPage() {
  const rows = useValue(state.prop('rows'))
  const [problem, setProblem] = useState('')
  const show = (error: unknown) => setProblem(String(error))
  return (
    <main>
      <button onClick={() => void actions.add('From the worker')}>Add</button>
      <button onClick={() => void actions.fail().catch(show)}>Fail</button>
      <button onClick={() => void actions.hang().catch(show)}>Hang</button>
      <button onClick={() => worker.terminate()}>Terminate</button>
      <p>{rows.map(({ text }) => text).join(', ')}</p>
      <output>{problem}</output>
    </main>
  )
}
