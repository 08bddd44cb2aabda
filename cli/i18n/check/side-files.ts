/** The checks that rest on the files beside the catalogues: comments and source records. */
import type { Plan } from '../../project/plan.js'
import { warningAt, type Catalogue } from '../catalogue/catalogue.js'
import { commentsFile, commentsPath, readComments } from '../catalogue/comments.js'
import { recordFile, recordsPath } from '../catalogue/record-file.js'
import { findOutdated } from '../catalogue/source-records.js'
import { shortened, type Problem } from '../problem.js'
import { isUnreadable, problemOfFile, readOrReport } from './unreadable.js'

/** Two long messages are quoted from where they part, or the change could be cut off in both. */
function quoteChange(before: string, after: string): string {
  let same = 0
  while (same < before.length && before[same] === after[same]) same++
  const start = same > 60 ? before.lastIndexOf(' ', same - 20) + 1 || same - 20 : 0
  const quote = (text: string): string =>
    `"${shortened(`${start ? '…' : ''}${text.slice(start)}`)}"`
  return `from ${quote(before)} to ${quote(after)}`
}

export function outdatedTranslations(
  plan: Plan,
  source: Catalogue,
  translation: Catalogue,
): Problem[] {
  try {
    return [...findOutdated(plan, source, translation)].map(([key, before]) => {
      const change = quoteChange(before, source.entries.get(key)!.text)
      return warningAt(
        translation,
        key,
        'outdated',
        `is outdated: the ${source.locale} message has changed ${change}.`,
      )
    })
  } catch (error) {
    const { locale } = translation
    return [problemOfFile(error, recordFile(plan.project, locale), locale)]
  }
}

export function readCommentsOrReport(plan: Plan, locale: string): Catalogue {
  return readOrReport(commentsFile(plan, locale), locale, () => readComments(plan, locale))
}

export function commentProblems(comments: Catalogue, source: Catalogue): Problem[] {
  const strays = [...comments.entries.keys()].filter((key) => !source.entries.has(key))
  const message = `is not in ${source.file}, so no translator sees this comment.`
  return [
    ...comments.problems,
    ...(isUnreadable(source)
      ? []
      : strays.map((key) => warningAt(comments, key, 'extra-key', message))),
  ]
}

/** The comments and records of locales that have no catalogue, as after one is renamed. */
export function strayFiles(plan: Plan, locales: string[]): string[] {
  const used = locales.flatMap((locale) => [
    commentsFile(plan, locale),
    recordFile(plan.project, locale),
  ])
  return [commentsPath(plan.project), recordsPath(plan.project)]
    .flatMap((folder) => plan.list(folder).map((name) => `${folder}/${name}`))
    .filter((file) => /\/[^./][^/]*\.jsonl?$/i.test(file) && !used.includes(file))
}
