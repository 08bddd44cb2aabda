// Makes the `lean.js` files that `funlens/babel` sends imports to: entries without a heavy export.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { posix } from 'node:path'

const IMPORT = /^((?:import|export) \{(.*)\} from ')(\..*)index\.js';$/gm

export function buildLeanEntries() {
  const { HEAVY } = createRequire(import.meta.url)('../dist/cli/native/babel-plugin.cjs')
  const heavyIn = new Map(Object.values(HEAVY).map(({ folder, name }) => [`${folder}/`, name]))

  // One import of a whole entry from inside the package would bring its heavy export back.
  for (const file of readdirSync('dist/lib', { recursive: true })) {
    if (!file.endsWith('.js')) continue
    const folder = posix.dirname(file.replaceAll('\\', '/'))
    const text = readFileSync(`dist/lib/${file}`, 'utf8').replace(
      IMPORT,
      (line, start, names, way) => {
        const heavy = heavyIn.get(posix.join(folder, way))
        return heavy && !names.split(/\W+/).includes(heavy) ? `${start}${way}lean.js';` : line
      },
    )
    writeFileSync(`dist/lib/${file}`, text)
  }

  for (const [folder, name] of heavyIn) {
    const lines = readFileSync(`dist/lib/${folder}index.js`, 'utf8').split('\n')
    const kept = lines.filter((line) => !line.startsWith(`export { ${name} } from`))
    if (kept.length === lines.length)
      throw new Error(`${folder}index.ts has no line for ${name} alone.`)
    writeFileSync(`dist/lib/${folder}lean.js`, kept.join('\n'))
  }
}
