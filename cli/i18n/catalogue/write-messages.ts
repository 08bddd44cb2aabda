import type { Plan } from '../../pipeline/plan.js'
import { fileOf, readCatalogueText, type LocaleFolder } from './folder.js'
import { layoutOf, setMessages } from './set-messages.js'

/** Plans messages into a locale's file. A new or empty file is laid out as the source's is. */
export function writeMessages(
  plan: Plan,
  folder: LocaleFolder,
  locale: string,
  messages: ReadonlyMap<string, string>,
): void {
  const sourceFile = fileOf(plan, folder, folder.sourceLocale)
  const usual = { nested: false, indent: plan.project.style.indent }
  const layout = layoutOf(readCatalogueText(plan, sourceFile), sourceFile, usual)

  const file = fileOf(plan, folder, locale)
  plan.write(file, setMessages(readCatalogueText(plan, file), file, messages, layout), {
    verbatim: true,
  })
}
