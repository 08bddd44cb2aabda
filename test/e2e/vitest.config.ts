import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  test: {
    include: ['*.test.ts'],
    globalSetup: ['support/global-setup.ts'],
    setupFiles: ['support/each-file.ts'],
    // Each file installs and builds whole apps, which keeps a small machine busy by itself.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 15_000 } },
  },
})
