import { join } from 'node:path'
import { transformSync } from 'esbuild'
import ts from 'typescript'
import type { Folder } from './projects.js'

/** Runs a generated module, with each function that it imports giving back its first argument. */
export function evaluate(code: string) {
  const module = { exports: {} }
  const identity = (value: unknown) => value
  const imported = { defineStore: identity, createEvents: identity, createEventMethod: () => ({}) }
  const script = transformSync(code, { loader: 'ts', format: 'cjs' }).code
  new Function('module', 'require', script)(module, () => imported)
  return module.exports
}

/** The first state of the one store in a module. */
export function firstState(code: string) {
  const [store] = Object.values<{ state: () => unknown }>(evaluate(code))
  return store.state()
}

/** What TypeScript says of these files, under strict checks and against the built funlens. */
export function typeErrors(project: Folder, ...paths: string[]): string[] {
  return typeErrorsUnder({}, project, ...paths)
}

/** The same, with more compiler options. */
export function typeErrorsUnder(
  options: ts.CompilerOptions,
  project: Folder,
  ...paths: string[]
): string[] {
  if (!project.exists('node_modules/funlens')) project.link('funlens', 'react', '@types/react')
  const program = ts.createProgram(
    paths.map((path) => join(project.root, path)),
    {
      strict: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      verbatimModuleSyntax: true,
      erasableSyntaxOnly: true,
      allowImportingTsExtensions: true,
      checkJs: true,
      skipLibCheck: true,
      noEmit: true,
      types: [],
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.ReactJSX,
      ...options,
    },
  )
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    )
}
