import { createI18n } from 'funlens/i18n'
import { expect } from 'vitest'
import { makeProject } from '../support/projects.js'

type Contents = Record<string, string | Uint8Array | object>

/** A Vite project with these catalogues, by file name without `.json`, and any other files. */
export function translatedProject(catalogues: Contents = { en: {} }, files: Contents = {}) {
  const pathOf = (locale: string) => `src/i18n/locales/${locale}.json`
  const project = makeProject('vite', {
    'funlens.config.json': { i18n: 'src/i18n' },
    ...Object.fromEntries(Object.entries(catalogues).map(([name, text]) => [pathOf(name), text])),
    ...files,
  })

  return {
    ...project,
    catalogueText: (locale: string) => project.read(pathOf(locale)),
    catalogue: (locale: string) => JSON.parse(project.read(pathOf(locale))),
    /** Runs a command that must succeed, and gives what it printed. */
    async ok(...args: string[]) {
      const { code, stdout, stderr } = await project.run(...args)
      expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
      return stdout
    },
    /** Runs a command that must fail and change nothing, and gives its complaint. */
    async refused(code: number, ...args: string[]) {
      const before = project.snapshot()
      const result = await project.run(...args)
      expect(result.code).toBe(code)
      expect(result.stderr).not.toMatch(/^\s+at /m)
      expect(project.snapshot()).toEqual(before)
      return result.stderr
    },
    /** The `t` of the generated modules themselves. They are loaded once for each project. */
    async t(locale: string) {
      const { catalogue } = await import(`${project.root}/src/i18n/generated/index.ts`)
      return (await createI18n(catalogue, { timeZone: 'UTC' }).translator(locale)).t
    },
  }
}
