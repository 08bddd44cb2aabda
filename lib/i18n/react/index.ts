'use client'

export { LocaleProvider } from './locale-provider.js'
export { createUseProvidedTranslator, MessagesProvider } from './messages-provider.js'
export { createUseTranslator } from './use-translator.js'
