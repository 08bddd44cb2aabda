import type { TsConfigJson } from 'get-tsconfig'
import type { Agent } from 'package-manager-detector'
import type { LineEnd } from '../files/text.js'

export type Framework =
  | 'vite'
  | 'next-app'
  | 'next-pages'
  | 'react-router'
  | 'remix'
  | 'tanstack-start'
  | 'expo'
  /** React, built by something else. */
  | 'react'
  /** No React. */
  | 'plain'

export interface CodeStyle {
  quote: "'" | '"'
  semicolons: boolean
  /** One level. */
  indent: string
  lineEnd: LineEnd
}

/** An import prefix that stands for a folder: `@/` for `src`. */
export interface Alias {
  prefix: string
  folder: string
}

export interface ImportStyle {
  /** For `todos.ts`: `./todos`, `./todos.js`, or the source's own `./todos.ts`. */
  extension: 'none' | 'js' | 'source'
  aliases: Alias[]
}

/** Which kinds of file the project names in lower case with hyphens. */
export interface KebabCase {
  /** Hooks, stores and other files with no JSX. */
  modules: boolean
  components: boolean
}

export interface LinterConfig {
  /** `eslintrc` is ESLint with the kind of config that came before eslint.config.js. */
  kind: 'eslint' | 'eslintrc' | 'oxlint' | 'biome' | 'oxfmt' | 'dprint'
  /** The config, or the package.json that asks for a tool which has none. */
  path: string
}

/** funlens.config.json, with defaults for what it leaves out. */
export interface Config {
  stores: string
  hooks: string
  events: string
  i18n: string
  /** The file that holds the providers of a server-rendered project. */
  providers: string
  /** The folder of the project's own templates. */
  templates: string
  /** The locale that messages are first written in. */
  sourceLocale: string
}

export interface Manifest {
  name?: string
  type?: string
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
  resolutions?: Record<string, string>
  eslintConfig?: object
  workspaces?: string[] | { packages?: string[] }
}

/** All that a command knows of a project. Paths but `root` are relative to it, with `/`. */
export interface Project {
  root: string
  manifest: Manifest
  framework: Framework
  react: boolean
  /** Whether the app runs on a phone, under Expo or React Native alone. */
  native: boolean
  /** Components run on a server too, so state must be per request. */
  serverRendered: boolean
  /** `src`, `app`, `.`, or what the framework's config names. */
  sourceFolder: string
  /** The files whose component wraps every page. Next can have several. */
  rootComponents: string[]
  typescript: boolean
  /** The tsconfig or jsconfig that covers the source folder. */
  tsconfig: string | undefined
  /** That file's, with those that it extends. */
  compilerOptions: TsConfigJson.CompilerOptions
  /** The package is CommonJS, so its ES modules must be named `.mjs` or `.mts`. */
  moduleSuffix: boolean
  style: CodeStyle
  kebabCase: KebabCase
  imports: ImportStyle
  /** The entry file of the project's own Prettier. */
  prettier: string | undefined
  linters: LinterConfig[]
  packageManager: Agent
  /** The way up to the root of the workspace that this package is in, such as `../..`. */
  workspace: string | undefined
  config: Config
}
