import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { fixWhereTidy, type Draft } from './linter.js'

/** `own` are those of the paths that hold nothing but funlens's own code. */
type FixFiles = (paths: string[], own: string[]) => Promise<unknown>

/**
 * Fixes drafts with a tool that works on files, in one run. Each gets a hidden copy beside its own
 * file, which is under the same config. An edit is fixed if its original needs no fixes.
 */
export async function fixCopies(
  root: string,
  drafts: Draft[],
  fixFiles: FixFiles,
): Promise<string[]> {
  const paths: string[] = []
  const read = (path: string): string => readFileSync(join(root, path), 'utf8')
  function copy(path: string, text: string): string {
    const { dir, base } = posix.parse(path)
    const hidden = posix.join(dir, `.funlens-${process.pid}-${paths.length}-${base}`)
    writeFileSync(join(root, hidden), text, { flag: 'wx' })
    paths.push(hidden)
    return hidden
  }

  // While a listener is there, Ctrl-C ends the tool, and the copies are still removed.
  const holdInterrupt = (): void => {}
  process.on('SIGINT', holdInterrupt)
  try {
    const copies = drafts.map((draft) => ({
      draft,
      now: copy(draft.path, draft.text),
      before: draft.original === undefined ? undefined : copy(draft.path, draft.original),
    }))
    const own = copies.filter(({ before }) => !before).map(({ now }) => now)
    if (paths.length) await fixFiles(paths, own)
    return copies.map(({ draft, now, before }) =>
      !before || read(before) === draft.original ? read(now) : draft.text,
    )
  } finally {
    for (const path of paths) rmSync(join(root, path), { force: true })
    process.off('SIGINT', holdInterrupt)
  }
}

/** For a tool that lays out JSON too. That goes by a file's very name, which a copy would not have. */
export async function fixCodeAndJson(
  root: string,
  drafts: Draft[],
  fixFiles: FixFiles,
  fixText: (path: string, text: string) => Promise<string>,
): Promise<string[]> {
  const json = drafts.filter(({ path }) => /\.jsonc?$/.test(path))
  const code = drafts.filter((draft) => !json.includes(draft))
  const texts = [...(await fixWhereTidy(json, fixText)), ...(await fixCopies(root, code, fixFiles))]
  return drafts.map((draft) => texts[[...json, ...code].indexOf(draft)] ?? draft.text)
}
