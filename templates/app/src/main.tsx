import { Inspector } from 'funlens/inspector'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './App.tsx'
import './index.css'
import { startLanguage } from './language.ts'

await startLanguage()

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
    {/* A production build leaves it out. */}
    <Inspector />
  </StrictMode>,
)
