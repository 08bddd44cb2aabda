import { Inspector } from 'funlens/inspector'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './App.tsx'
import { ErrorBoundary } from './components/ErrorBoundary.tsx'
import './index.css'
import { startLanguage } from './language.ts'

await startLanguage()

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <ErrorBoundary>
      <App />
    </ErrorBoundary>
    {/* A production build leaves it out. */}
    <Inspector />
  </StrictMode>,
)
