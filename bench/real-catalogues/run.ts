// Imports, builds and type-checks each project in a folder of real catalogues, then renders every
// message beside the library that it was written for. English is the source locale.
// Usage: npx tsx bench/real-catalogues/run.ts <folder> [project…]
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { makeApp } from '../suites/i18n/app.js'
import { compare } from './compare.js'
import { readNotes } from './notes.js'
import { fromGettext } from './originals/gettext.js'
import { fromJson, fromLingui } from './originals/javascript.js'
import { filesIn, type Original } from './originals/original.js'

function readOriginal(folder: string): Original {
  const files = filesIn(folder, '.po')
  if (!files.length) return fromJson(folder)
  const isLingui = files.some(({ path }) => readFileSync(path, 'utf8').includes('@lingui'))
  return isLingui ? fromLingui(folder) : fromGettext(folder)
}

/** Notes that differ only in the placeholder or the place that they name are of one kind. */
function countKinds(notes: string[]): [kind: string, count: number][] {
  const counts = new Map<string, number>()
  for (const note of notes) {
    const kind = note.replace(/"[^"]*"|\S*[%{<$/\d]\S*/g, '…').split(/\. /)[0]!
    counts.set(kind, (counts.get(kind) ?? 0) + 1)
  }
  return [...counts].sort((a, b) => b[1] - a[1])
}

async function verify(folder: string): Promise<boolean> {
  const original = readOriginal(folder)
  const sourceLocale = original.files[0]!.locale
  const app = makeApp({ [sourceLocale]: {} })
  try {
    app.write('funlens.config.json', { i18n: 'src/i18n', sourceLocale })
    const notes = readNotes(app.funlens('i18n', 'import', folder, '--verbose').stdout)
    app.typeCheck('typescript', '--skipLibCheck', 'false')
    const { catalogue } = await import(
      pathToFileURL(join(app.root, 'src/i18n/generated/index.ts')).href
    )

    const { same, reported, silent } = await compare(original, catalogue, notes)
    const { keys, files, library } = original
    console.log(`${folder}: ${keys.length} keys in ${files.length} locales, beside ${library}`)
    console.log(`  ${same} the same, ${reported.length} reported, ${silent.length} silent`)
    for (const [kind, count] of countKinds(reported))
      console.log(`${String(count).padStart(8)}  ${kind}`)
    for (const difference of silent) console.log(difference)
    return same > 0 && silent.length === 0
  } finally {
    app.remove()
  }
}

const [root, ...only] = process.argv.slice(2)
if (!root) throw new Error('Give the folder that holds a folder of catalogues for each project.')
const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory())
const projects = only.length ? only : folders.map(({ name }) => name)
if (!projects.length) throw new Error(`${root} holds no project.`)
for (const name of projects) {
  if (!(await verify(resolve(root, name)))) process.exitCode = 1
}
