/** The tests that take seconds for each file. `npm run test:long` runs them, and `npm test` does not. */
export const longRuns = [
  // Random searches.
  'test/**/*.property.test.ts',
  // Millions of keys, long lists and forced collections.
  'test/funstate/leaks.test.ts',
  'test/funstate/replication/{yjs-cost,sync-tabs-apart}.test.ts',
  // Every format of catalogue, and every pair of locales.
  'test/cli/i18n/import-*.test.ts',
  'test/i18n/matching.test.ts',
  // These start a compiler, a linter, a bundler or `npm pack` again and again.
  'test/{hosts,types}.test.ts',
  'test/cli/{edit-store,project-habits}.test.ts',
  'test/cli/{add-event,add-hook,create,init,lint,next-layouts,next-steps,obstacles,providers}.test.ts',
  'test/cli/i18n/{build,extract-types,rename,scaffold,source-records}.test.ts',
  'test/cli/i18n/migrate/*.test.ts',
  'test/cli/recipes/{add-*.test.ts,view.test.tsx}',
  'test/cli/vite/{split,wiring}.test.ts',
]
