import type { Plan } from '../../project/plan.js'
import type { Project } from '../../project/project.js'
import { toLocale } from '../locale-tag.js'
import { parseCatalogue, type Catalogue } from './catalogue.js'
import { readCatalogueText } from './folder.js'
import { setMessages } from './set-messages.js'

/**
 * Comments are beside the catalogues and not in them, so that a catalogue stays the plain JSON
 * that translation tools read, and a download that replaces `locales/` takes no comment with it.
 */
export function commentsPath({ config }: Project): string {
  return `${config.i18n}/comments`
}

/** The path of a locale's comments, whether or not it has any yet. */
export function commentsFile(plan: Plan, locale: string): string {
  const folder = commentsPath(plan.project)
  const isOwn = (name: string): boolean =>
    /\.json$/i.test(name) && toLocale(name.slice(0, -'.json'.length)) === locale
  return `${folder}/${plan.list(folder).find(isOwn) ?? `${locale}.json`}`
}

/**
 * A locale's comments by key, in a catalogue's form. Those of the source locale are written for
 * every translator; those of another locale are its translator's own notes.
 */
export function readComments(plan: Plan, locale: string): Catalogue {
  const file = commentsFile(plan, locale)
  return parseCatalogue(readCatalogueText(plan, file), file, locale)
}

/** Plans comments into a locale's file, and leaves the rest of it as it is. `''` clears one. */
export function writeComments(
  plan: Plan,
  locale: string,
  comments: ReadonlyMap<string, string>,
): void {
  const { file, entries } = readComments(plan, locale)
  const changed = [...comments].filter(([key, text]) => text !== (entries.get(key)?.text ?? ''))
  if (!changed.length) return

  const layout = { nested: false, indent: plan.project.style.indent }
  const text = setMessages(readCatalogueText(plan, file), file, new Map(changed), layout)
  plan.write(file, text, { verbatim: true })
}
