import { builtinModules } from 'node:module'
import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

const node = {
  regex: `^node:|^(${builtinModules.join('|')})$`,
  message: 'lib/ runs in browsers, so it imports nothing from Node.',
}
const cli = { regex: '/(cli|bin)/', message: 'cli/ imports lib/, never the reverse.' }
const react = {
  regex: '^react(-dom)?($|/)|/react/',
  message: 'Only the react entries import React.',
}
const siblings = (...names) => ({
  regex: `/(${names.join('|')})/`,
  message: 'lib/i18n may import lib/funstate; no other part of lib/ imports a sibling.',
})
const coreInsides = {
  regex:
    '/(accessors|commits|edits|graph|hot|stores|tree|types)/|\\.\\./(container|shallow-equal)\\.js$',
  message: "Import the core's public surface, its index.js.",
}
// react/ has a development.js of its own, which a pattern cannot tell from the core's.
const coreDevelopment = { ...coreInsides, regex: '/development\\.js$' }

/** The direction of imports: what the files of a folder may not reach for. */
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [node, cli, ...patterns] }] },
})

export default defineConfig(
  globalIgnores(['dist', 'demo', 'coverage', 'test/samples', 'test/slips', '**/node_modules']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{bin,cli,lib,scripts}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['lib/**/react/**', 'templates/**'], extends: [reactHooks.configs.flat.recommended] },
  // The hook in this template is named by a placeholder, which the rule does not take for a hook's.
  { files: ['templates/*hook.ts'], rules: { 'react-hooks/rules-of-hooks': 'off' } },
  {
    // The types have these, and the oldest browsers in docs/platforms.md and older Hermes do not.
    files: ['lib/**', 'templates/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['toReversed', 'toSorted', 'toSpliced', 'with'].map((property) => ({ property })),
      ],
    },
  },
  forbid('lib/funstate/**', react, siblings('events', 'i18n', 'addons')),
  forbid('lib/funstate/addons/**', coreInsides, coreDevelopment, react, siblings('events', 'i18n')),
  forbid('lib/funstate/react/**', coreInsides, siblings('events', 'i18n', 'addons')),
  forbid('lib/funstate/forms/react/**', siblings('events', 'i18n', 'addons')),
  forbid('lib/events/**', react, siblings('funstate', 'i18n')),
  forbid('lib/events/react/**', siblings('funstate', 'i18n')),
  forbid('lib/i18n/**', coreInsides, react, siblings('events')),
  forbid('lib/i18n/react/**', coreInsides, siblings('events')),
)
