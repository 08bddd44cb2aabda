import { StoreProvider } from 'funlens/react'
import { Table } from './components/table/Table.tsx'
import { sampleRows, tableStore } from './stores/table.ts'

const rows = sampleRows(100_000)
Object.assign(window, { rows })

export default function App() {
  return (
    <main>
      <h1>Orders</h1>
      <StoreProvider store={tableStore} initial={{ rows }}>
        <Table />
      </StoreProvider>
    </main>
  )
}
