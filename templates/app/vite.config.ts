import react from '@vitejs/plugin-react'
import funlens from 'funlens/vite'
import { defineConfig } from 'vite'

export default defineConfig({ plugins: [react(), funlens()] })
