import type { Plan } from '../../project/plan.js'
import { fileOf, readCatalogue, readCatalogueText, type LocaleFolder } from './folder.js'
import { layoutOf, setMessages } from './set-messages.js'
import { updateRecords } from './source-records.js'

/** Records what the translations were made from, before any of those messages is replaced. */
function recordBeforeReplacing(
  plan: Plan,
  folder: LocaleFolder,
  messages: ReadonlyMap<string, string>,
): void {
  const source = readCatalogue(plan, folder, folder.sourceLocale)
  if (![...messages.keys()].some((key) => source.entries.has(key))) return
  for (const locale of folder.files.keys()) {
    if (locale !== source.locale) updateRecords(plan, source, readCatalogue(plan, folder, locale))
  }
}

/** Plans messages into a locale's file. A new or empty file is laid out as the source's is. */
export function writeMessages(
  plan: Plan,
  folder: LocaleFolder,
  locale: string,
  messages: ReadonlyMap<string, string>,
): void {
  if (locale === folder.sourceLocale) recordBeforeReplacing(plan, folder, messages)
  const sourceFile = fileOf(plan, folder, folder.sourceLocale)
  const usual = { nested: false, indent: plan.project.style.indent }
  const layout = layoutOf(readCatalogueText(plan, sourceFile), sourceFile, usual)

  const file = fileOf(plan, folder, locale)
  plan.write(file, setMessages(readCatalogueText(plan, file), file, messages, layout), {
    verbatim: true,
  })
}
