import { builtinModules } from 'node:module'
import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'
import { floors } from './scripts/eslint-floors.js'

const node = {
  regex: `^node:|^(${builtinModules.join('|')})$`,
  message: 'lib/ runs in browsers, so it imports nothing from Node.',
}
const react = {
  regex: '^react(-dom)?($|/)|/react/',
  message: 'Only the react entries import React.',
}

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })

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
  {
    files: ['lib/**/react/**', 'lib/inspector/**', 'templates/**'],
    extends: [reactHooks.configs.flat.recommended],
  },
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
  { files: ['{cli,lib}/**'], plugins: { local: floors }, rules: { 'local/floors': 'error' } },
  { files: ['lib/**'], rules: forbid(node, react) },
  { files: ['lib/**/react/**', 'lib/inspector/**'], rules: forbid(node) },
)
