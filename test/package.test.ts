import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { build } from 'esbuild'
import { ESLint } from 'eslint'
import tseslint from 'typescript-eslint'
import { describe, expect, it } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { commandLines, entries, exportedNames } from './support/surface.js'

// What is in the snapshot is public for good: lines may be added to it, and none taken away.
it('has the public surface that it is meant to', async () => {
  const exported = Object.entries(exportedNames()).map(([entry, names]) =>
    [entry, ...names].join('\n  '),
  )
  const others = Object.keys(manifest.exports)
    .map((entry) => `funlens${entry.slice(1)}`)
    .filter((name) => !entries.some((entry) => entry.name === name))
  await expect(
    `${[...exported, others.join('\n'), commandLines().join('\n')].join('\n\n')}\n`,
  ).toMatchFileSnapshot('surface.snap')
})

describe.each(entries)('$name', ({ name, file, files }) => {
  it('loads by import and by require, as one module with just the values that it declares', () => {
    const script = `
      import { createRequire } from 'node:module'
      const imported = await import('${name}')
      const required = createRequire(process.cwd() + '/')('${name}')
      console.log(JSON.stringify(Object.keys(imported).filter((key) => imported[key] === required[key])))`
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
      encoding: 'utf8',
    })
    expect(JSON.parse(printed)).toEqual(
      exportedNames()[name].filter((each) => !each.startsWith('type ')),
    )
  })

  it('has a CommonJS form with the same values', () => {
    const required = createRequire(import.meta.url)(resolve(files.require))
    expect(Object.keys(required).sort()).toEqual(
      exportedNames()[name].filter((each) => !each.startsWith('type ')),
    )
  })

  it.each(['browser', 'node'])(
    'is bundled once for %s, imported and required',
    async (platform) => {
      const { metafile } = await build({
        stdin: { contents: `export * from '${name}'; require('${name}')`, resolveDir: '.' },
        bundle: true,
        write: false,
        metafile: true,
        platform,
        logLevel: 'silent',
      })
      const inputs = Object.keys(metafile.inputs)
      expect(inputs).toContain(file.slice(2))
      expect(inputs.filter((path) => path.startsWith('dist/cjs'))).toEqual([])
    },
  )

  it('has its types under moduleResolution: node, for old and new compilers', () => {
    const { '<5.4': old, '*': recent } = manifest.typesVersions
    const subpath = name.slice('funlens/'.length)
    expect(subpath ? recent[subpath] : [manifest.types]).toEqual([file.replace(/js$/, 'd.ts')])
    expect(old[subpath || manifest.types.slice(2)]).toEqual([files['types@<5.4']])
  })

  it("begins with 'use client' exactly if it is a React entry", () => {
    expect(readFileSync(file, 'utf8').startsWith("'use client'")).toBe(
      /\/(react|inspector)$/.test(name),
    )
  })
})

describe('the linter keeps imports pointing one way', () => {
  const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked })
  const isRefused = async (filePath, specifier) => {
    const [{ messages }] = await eslint.lintText(`import '${specifier}'\n`, { filePath })
    return messages.some(({ ruleId }) => ['no-restricted-imports', 'local/floors'].includes(ruleId))
  }

  it.each([
    ['lib/i18n/a.ts', '../../cli/errors.js', true],
    ['lib/funstate/tree/a.ts', 'node:fs', true],
    ['lib/funstate/tree/a.ts', 'fs', true],
    ['lib/funstate/addons/a.ts', '../development/switches.js', true],
    ['lib/funstate/index.ts', 'react', true],
    ['lib/funstate/index.ts', './addons/index.js', true],
    ['lib/funstate/index.ts', '../i18n/index.js', true],
    ['lib/events/a.ts', '../funstate/index.js', true],
    ['lib/i18n/a.ts', '../funstate/tree/write.js', true],
    ['lib/funstate/addons/undo/a.ts', '../../commits/diff.js', true],
    ['lib/funstate/addons/a.ts', '../values/container.js', true],
    ['lib/funstate/react/a.ts', '../graph/source.js', true],
    ['lib/funstate/react/a.ts', '../index.js', false],
    ['lib/i18n/react/a.ts', '../../funstate/react/index.js', false],
    ['lib/funstate/graph/a.ts', '../accessors/wholes.js', true],
    ['lib/funstate/edits/a.ts', '../commits/diff.js', true],
    ['lib/funstate/commits/a.ts', '../edits/insert.js', false],
    ['lib/funstate/addon-kit/a.ts', '../replication/tabs/replica.js', true],
    ['lib/funstate/on-no-floor.ts', './index.js', true],
    ['cli/code/a.ts', '../pipeline/run.js', true],
    ['cli/pipeline/a.ts', '../code/parse.js', false],
    ['cli/i18n/a.ts', '../../lib/i18n/index.js', false],
  ])('%s importing %s is refused: %s', async (file, specifier, refused) => {
    expect(await isRefused(file, specifier)).toBe(refused)
  })
})
