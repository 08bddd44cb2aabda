export type { Catalogue, CompiledMessages } from './catalogue.js'
export { createI18n, type I18n, type I18nOptions } from './create-i18n.js'
export type { Format } from './format.js'
export { defineLocale, type InlineLocale } from './inline/define-locale.js'
export type { InlineTranslate, MessagesByKey, Translation } from './inline/inline-types.js'
export { matchLocale, readerLocale } from './match-locale.js'
export { pickMessages, type PickedMessages } from './pick-messages.js'
export { withPseudoLocale } from './pseudo-locale.js'
export type {
  RichText,
  Translate,
  Translator,
  TranslatorOptions,
  UseTranslator,
} from './translator.js'
