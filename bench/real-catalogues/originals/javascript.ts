// Catalogues as i18next, use-intl, intl-messageformat and Lingui render them.
import { readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { setupI18n } from '@lingui/core'
import { compileMessage } from '@lingui/message-utils/compileMessage'
import { po } from 'gettext-parser'
import i18next from 'i18next'
import i18next23 from 'i18next-23'
import { IntlMessageFormat } from 'intl-messageformat'
import { createTranslator } from 'use-intl/core'
import {
  filesIn,
  sourceFirst,
  sourceOf,
  type Original,
  type OriginalFile,
  type Values,
} from './original.js'
import { valuesFor } from './values.js'

interface TextFile {
  path: string
  locale: string
  texts: Map<string, string>
}

type Render = (key: string, values: Values) => string

function toOriginalFile(
  { path, locale, texts }: TextFile,
  render: Render,
  namesOf?: (key: string) => string[],
): OriginalFile {
  function attempt(key: string, values: Values): string | null {
    try {
      return render(key, values)
    } catch {
      return null
    }
  }
  return {
    path,
    locale,
    has: (key) => Boolean(texts.get(key)),
    calls: (keys, imported) =>
      keys.map((key) =>
        valuesFor(imported(key), namesOf?.(key)).map((values) => ({
          values,
          text: attempt(key, values),
        })),
      ),
  }
}

function fromFiles(
  library: string,
  files: TextFile[],
  renderer: (file: TextFile) => Render,
): Original {
  const keys = [...sourceOf(files).texts.keys()]
  return {
    library,
    keys,
    files: sourceFirst(files).map((file) => toOriginalFile(file, renderer(file))),
  }
}

export function fromLingui(folder: string): Original {
  const files = filesIn(folder, '.po').map((file) => {
    const entries = Object.values(po.parse(readFileSync(file.path, 'utf8')).translations)
      .flatMap((context) => Object.values(context))
      .filter(({ msgid, comments }) => msgid && !comments?.flag?.includes('fuzzy'))
      .map(({ msgctxt, msgid, msgstr }): [string, string] => [
        msgctxt ? `${msgctxt}|${msgid}` : msgid,
        msgstr?.[0] || (/^en(-US)?$/.test(file.locale) ? msgid : ''),
      ])
    return { ...file, texts: new Map(entries) }
  })
  return fromFiles('Lingui', files, ({ locale, texts }) => (key, values) => {
    const messages = { [locale]: { m: compileMessage(texts.get(key)!) } }
    return setupI18n({ locale, messages })._('m', values)
  })
}

function flatten(value: unknown, key = ''): [string, string][] {
  if (typeof value !== 'object') return [[key, String(value)]]
  return Object.entries(value ?? {}).flatMap(([name, inner]) =>
    flatten(inner, key ? `${key}.${name}` : name),
  )
}

type JsonFile = TextFile & { json: Record<string, unknown> }

const PLURAL_SUFFIX = /_(zero|one|two|few|many|other|plural|\d)$/

function fromI18next(files: JsonFile[], folder: string, isNested: boolean): Original {
  const source = sourceOf(files)
  const isVersion3 = [...source.texts.keys()].some((key) => key.endsWith('_plural'))
  const name = basename(source.path, '.json')
  const prefix = dirname(source.path) === folder || name === 'translation' ? '' : `${name}.`
  const stems = new Set(
    [...source.texts.keys()]
      .filter((key) => /_(other|plural)$/.test(key))
      .map((key) => key.replace(PLURAL_SUFFIX, ''))
      .filter((stem) => source.texts.has(`${stem}_one`) || source.texts.has(stem)),
  )
  const keyOf = (key: string): string => {
    const stem = key.replace(PLURAL_SUFFIX, '')
    return prefix + (stems.has(stem) ? stem : key)
  }

  const originals = sourceFirst(files).map((file) => {
    const instance = (
      isVersion3 ? (i18next23 as unknown as typeof i18next) : i18next
    ).createInstance()
    void instance.init({
      lng: file.locale,
      resources: {
        [source.locale]: { translation: source.json },
        [file.locale]: { translation: file.json },
      },
      fallbackLng: source.locale,
      keySeparator: isNested && '.',
      nsSeparator: false,
      returnEmptyString: false,
      interpolation: { escapeValue: false },
      showSupportNotice: false,
      ...(isVersion3
        ? ({ compatibilityJSON: 'v3', initImmediate: false } as object)
        : { initAsync: false }),
    })
    const texts = new Map<string, string>()
    for (const [key, text] of file.texts)
      texts.set(keyOf(key), (texts.get(keyOf(key)) ?? '') + text)
    const namesOf = (key: string): string[] => [
      ...(stems.has(key.slice(prefix.length)) ? ['count'] : []),
      ...(texts.get(key)?.match(/(?<=\{\{-?\s*)\w+/g) ?? []),
    ]
    const render: Render = (key, values) =>
      instance.t(key.slice(prefix.length), { count: values.count as number, replace: values })
    return toOriginalFile({ ...file, texts }, render, namesOf)
  })
  const library = isVersion3 ? 'i18next 23' : 'i18next'
  return { library, keys: [...new Set([...source.texts.keys()].map(keyOf))], files: originals }
}

/** Nested ICU is taken for next-intl's, and flat ICU for react-intl's. */
export function fromJson(folder: string): Original {
  const files = filesIn(folder, '.json').map((file) => {
    const json = JSON.parse(readFileSync(file.path, 'utf8'))
    return { ...file, json, texts: new Map(flatten(json)) }
  })
  const { json, texts } = sourceOf(files)
  const isNested = Object.values(json).some((value) => typeof value === 'object')
  const count = (pattern: RegExp): number =>
    [...texts.values()].filter((text) => pattern.test(text)).length
  if (2 * count(/\{\{/) > count(/\{/)) return fromI18next(files, folder, isNested)

  if (!isNested) {
    return fromFiles(
      'intl-messageformat',
      files,
      ({ locale, texts }) =>
        (key, values) =>
          String(
            new IntlMessageFormat(texts.get(key)!, locale).format(values as Record<string, string>),
          ),
    )
  }
  return fromFiles('use-intl', files, (file) => {
    const onError = (error: Error): never => {
      throw error
    }
    const t = createTranslator({
      locale: file.locale,
      messages: (file as JsonFile).json,
      timeZone: 'UTC',
      onError,
    })
    return (key, values) => t.markup(key as never, values as never)
  })
}
