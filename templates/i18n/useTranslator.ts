import { createUseTranslator } from 'funlens/i18n/react'
import { i18n } from './instance.ts'

export const useTranslator = createUseTranslator(i18n)
