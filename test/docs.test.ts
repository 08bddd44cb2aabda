import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { commandLines, exportedNames } from './support/surface.js'

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (page) => readFileSync(page, 'utf8')
const manual = pages
  .filter((page) => page.startsWith('docs/'))
  .map(read)
  .join('\n')

/** Each sample is a module. One that begins with a path in a comment can be imported by that path. */
function writeSamples(page, folder) {
  const samples = [...read(page).matchAll(/^```(tsx?)\n(.*?)^```/gms)]
  for (const [i, [, extension, code]] of samples.entries()) {
    const file = join(
      folder,
      code.match(/^\/\/ ([\w./[\]-]+\.tsx?)\n/)?.[1] ?? `src/sample-${i + 1}.${extension}`,
    )
    expect(existsSync(file), `${page} has two samples named ${file}`).toBe(false)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, `${code}\nexport {}\n`)
  }
  return samples.length
}

it('every code sample compiles against the built package', () => {
  const folder = 'test/samples'
  rmSync(folder, { recursive: true, force: true })
  // The tutorial's samples need what its commands make, and e2e/tutorial.test.ts builds them there.
  const counts = pages
    .filter((page) => page !== 'docs/tutorial.md')
    .map((page) => writeSamples(page, join(folder, page.replace(/\W/g, '-'))))
  const tsconfig = {
    extends: '../tsconfig.types.json',
    compilerOptions: { module: 'Preserve', rootDir: '../..', types: ['node'] },
    include: ['.'],
    exclude: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig))
  const tsc = ['node_modules/typescript-7/bin/tsc', '-p', folder]
  const { stdout, status } = spawnSync(process.execPath, tsc, { encoding: 'utf8' })
  expect(stdout).toBe('')
  expect(status).toBe(0)
  expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(pages.length)
  rmSync(folder, { recursive: true })
})

describe('the manual', () => {
  const code = [...manual.matchAll(/```.*?```|`[^`\n]+`/gs)].join(' ')

  it('names every export', () => {
    const names = Object.values(exportedNames()).flat()
    expect(
      names.filter((name) => !new RegExp(`\\b${name.replace('type ', '')}\\b`).test(code)),
    ).toEqual([])
  })

  it('names every flag', () => {
    const flags = new Set(commandLines().flatMap((line) => line.match(/--[\w-]+/g) ?? []))
    expect([...flags].filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(code))).toEqual([])
  })
})

it.each(pages)('the links of %s lead somewhere', (page) => {
  const anchors = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const prose = read(page).replace(/```.*?```|`[^`\n]+`/gs, '')
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page
      return !existsSync(file) || (anchor && !anchors(file).includes(anchor))
    },
  )
  expect(broken.map(([link]) => link)).toEqual([])
})
