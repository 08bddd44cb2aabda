// Each project's files as the library that they were written for renders them.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setupI18n } from '@lingui/core'
import { compileMessage } from '@lingui/message-utils/compileMessage'
import { po } from 'gettext-parser'
import i18next from 'i18next'
import { IntlMessageFormat } from 'intl-messageformat'

export type Values = Record<string, unknown>

export interface Original {
  library: string
  locales: string[]
  /** The keys of the English file, as an app would ask for them. */
  keys: string[]
  /** The text with its tags written out, and the locale that the library took it from. */
  render(locale: string, key: string, values: Values): { text: string; from: string }
}

type Texts = Map<string, Map<string, string>>

function readAll(
  folder: string,
  extension: string,
  parse: (text: string) => [string, string][],
): Texts {
  const names = readdirSync(folder).filter((name) => name.endsWith(extension))
  return new Map(
    names.map((name) => [
      name.slice(0, -extension.length).replace('_', '-'),
      new Map(parse(readFileSync(join(folder, name), 'utf8'))),
    ]),
  )
}

/** A tag's function cannot tell `<x/>` from `<x></x>`. */
function spellOutTags(text: string): string {
  return text.replace(/<(\w+)\s*\/>/g, '<$1></$1>')
}

/** A library that is handed one message at a time, and English where a locale has none. */
function byMessage(
  library: string,
  texts: Texts,
  format: (text: string, locale: string, values: Values) => string,
): Original {
  return {
    library,
    locales: [...texts.keys()],
    keys: [...texts.get('en')!.keys()],
    render(locale, key, values) {
      const from = texts.get(locale)!.get(key) ? locale : 'en'
      return { text: format(texts.get(from)!.get(key)!, from, values), from }
    },
  }
}

function fromLingui(folder: string): Original {
  const texts = readAll(folder, '.po', (text) => {
    const { translations, headers } = po.parse(text)
    return Object.values(translations)
      .flatMap((context) => Object.values(context))
      .filter(({ msgid, comments }) => msgid && !comments?.flag?.includes('fuzzy'))
      .map(({ msgctxt, msgid, msgstr }) => [
        msgctxt ? `${msgctxt}|${msgid}` : msgid,
        msgstr?.[0] || (headers?.Language === 'en' ? msgid : ''),
      ])
  })
  return byMessage('Lingui', texts, (text, locale, values) => {
    const i18n = setupI18n({ locale, messages: { [locale]: { m: compileMessage(text) } } })
    return spellOutTags(i18n._('m', values))
  })
}

function fromI18next(texts: Texts): Original {
  const instance = i18next.createInstance()
  void instance.init({
    resources: Object.fromEntries(
      [...texts].map(([locale, messages]) => [
        locale,
        { translation: Object.fromEntries(messages) },
      ]),
    ),
    fallbackLng: 'en',
    keySeparator: false,
    nsSeparator: false,
    returnEmptyString: false,
    interpolation: { escapeValue: false },
    initAsync: false,
    showSupportNotice: false,
  })
  const keys = [...texts.get('en')!.keys()].map((key) => key.replace(/_(one|other)$/, ''))
  return {
    library: 'i18next',
    locales: [...texts.keys()],
    keys: [...new Set(keys)],
    render(lng, key, values) {
      const { count } = values as { count?: number }
      const options = { lng, count, replace: values, returnDetails: true } as const
      const { res, usedLng } = instance.t(key, options)
      return { text: spellOutTags(res), from: usedLng }
    },
  }
}

export function readOriginal(folder: string): Original {
  if (readdirSync(folder).includes('en.po')) return fromLingui(folder)
  const texts = readAll(folder, '.json', (text) => Object.entries(JSON.parse(text)))
  if ([...texts.get('en')!.keys()].some((key) => key.endsWith('_other'))) return fromI18next(texts)
  return byMessage('intl-messageformat', texts, (text, locale, values) =>
    String(new IntlMessageFormat(text, locale).format(values as Record<string, string>)),
  )
}
