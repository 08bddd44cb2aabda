'use client'

export { LocaleProvider } from './locale-provider.js'
export { createUseTranslator } from './use-translator.js'
