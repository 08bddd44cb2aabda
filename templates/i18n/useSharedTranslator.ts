import * as React from 'react'
import { useServerTranslator } from './getTranslator.ts'
import { useTranslator } from './useTranslator.ts'

/**
 * For a component that both Server and Client Components render. The server's React has no state.
 * Browsers get getTranslator too this way, so have it load `next/headers` with `await import()`.
 */
export const useSharedTranslator = 'useState' in React ? useTranslator : useServerTranslator
