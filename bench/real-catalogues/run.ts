// Imports, builds and type-checks each project in a folder of real catalogues, then renders every
// message beside the library that it was written for. English is the source locale.
// Usage: npx tsx bench/real-catalogues/run.ts <folder>
import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { makeApp } from '../suites/i18n/app.js'
import { compare } from './compare.js'
import { readOriginal } from './originals.js'

async function verify(folder: string): Promise<boolean> {
  const app = makeApp({ en: {} })
  try {
    app.funlens('i18n', 'import', folder)
    app.funlens('i18n', 'build')
    app.typeCheck('typescript', '--skipLibCheck', 'false')
    // Broken translations make the check fail, and are what it is asked for.
    const { problems } = JSON.parse(app.attempt('i18n', 'check', '--json').stdout)
    const { catalogue } = await import(
      pathToFileURL(join(app.root, 'src/i18n/generated/index.ts')).href
    )

    const original = readOriginal(folder)
    const { counts, unexplained } = await compare(original, catalogue, problems)
    console.log(
      `${folder}: ${original.keys.length} keys in ${original.locales.length} locales, beside ${original.library}`,
    )
    for (const [outcome, count] of counts) console.log(`${String(count).padStart(8)}  ${outcome}`)
    for (const difference of unexplained) console.log(difference)
    return counts.size > 0 && unexplained.length === 0
  } finally {
    app.remove()
  }
}

const [root] = process.argv.slice(2)
if (!root) throw new Error('Give the folder that holds a folder of catalogues for each project.')
const projects = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory())
if (!projects.length) throw new Error(`${root} holds no project.`)
for (const { name } of projects) {
  if (!(await verify(resolve(root, name)))) process.exitCode = 1
}
