import { readFileSync } from 'node:fs'
import { createProgram } from '../../cli/program.js'
import manifest from '../../package.json' with { type: 'json' }

export const entries = Object.entries(manifest.exports)
  .filter(([, files]) => files.import)
  .map(([entry, files]) => ({ name: `funlens${entry.slice(1)}`, file: files.import, files }))

/** What each entry of the built package exports. An entry file only re-exports, by name. */
export function exportedNames() {
  const namesIn = (file) =>
    [
      ...readFileSync(file.replace(/\.js$/, '.d.ts'), 'utf8').matchAll(
        /^export (type )?\{(.*?)\}/gms,
      ),
    ]
      .flatMap(([, type = '', names]) =>
        names
          .split(',')
          .filter((name) => name.trim())
          .map((name) => type + name.trim()),
      )
      .sort()
  return Object.fromEntries(entries.map(({ name, file }) => [name, namesIn(file)]))
}

/** Each command of the CLI, with its arguments and flags. */
export function commandLines(command = createProgram(), above = []) {
  const words = [...above, command.name()]
  const args = command.registeredArguments.map((arg) => {
    const name = arg.name() + (arg.variadic ? '...' : '')
    return arg.required ? `<${name}>` : `[${name}]`
  })
  const flags = command.options.map(({ flags }) => `[${flags}]`)
  return [
    [...words, ...args, ...flags].join(' '),
    ...command.commands.flatMap((sub) => commandLines(sub, words)),
  ]
}
