export { i18n } from './instance.ts'
export { useTranslator } from './useTranslator.ts'
