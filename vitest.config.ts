import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import manifest from './package.json' with { type: 'json' }
import { reactProjects } from './test/funstate/react/projects.js'
import { longRuns } from './test/long-runs.js'

/** Tests import the public entries by name, and get their source. */
const alias = Object.entries(manifest.exports)
  .flatMap(([entry, files]) => (typeof files === 'string' ? [] : [[entry, files.import]]))
  .map(([entry, file]) => ({
    find: new RegExp(`^funlens${entry.slice(1)}$`),
    replacement: fileURLToPath(
      new URL(file.replace('/dist', '').replace(/\.js$/, '.ts'), import.meta.url),
    ),
  }))

export default defineConfig({
  resolve: { alias },
  test: {
    maxWorkers: '100%',
    execArgv: ['--expose-gc'],
    // A guard against hangs, not a measure: some tests run a compiler on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'development',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/e2e/**', 'test/fixtures/**', ...longRuns],
        },
      },
      { extends: true, test: { name: 'long', include: longRuns, exclude: ['test/e2e/**'] } },
      {
        // Values are frozen only in development, so the property tests run a second time without.
        extends: true,
        test: {
          name: 'production',
          include: ['test/funstate/**/*.property.test.ts'],
          env: { NODE_ENV: 'production' },
        },
      },
      ...reactProjects,
    ],
  },
})
