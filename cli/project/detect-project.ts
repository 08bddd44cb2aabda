import { basename, relative, sep } from 'node:path'
import { diskFiles, type Files } from '../files/disk.js'
import { detectCodeStyle } from './code-style.js'
import { readConfig } from './config.js'
import { detectKebabCase } from './file-names.js'
import { detectFramework } from './framework.js'
import { detectImportStyle } from './import-style.js'
import { enterPlugAndPlay, resolveInstalled } from './installed.js'
import { detectLinters } from './linter.js'
import { dependsOn, readManifest } from './manifest.js'
import { detectPackageManager } from './package-manager.js'
import type { Manifest, Project } from './project.js'
import { readSamples } from './samples.js'
import { findTsconfig, resolvesLikeNode } from './tsconfig.js'
import { findWorkspace } from './workspace.js'

/** Prettier counts if the project asks for it. One that another package dragged in does not. */
function findPrettier(root: string, files: Files, manifest: Manifest): string | undefined {
  const configured = ['.', '..', '../..'].some((folder) =>
    ['.prettierrc', '.prettierrc.json', 'prettier.config.js', 'prettier.config.mjs'].some((name) =>
      files.exists(`${folder}/${name}`),
    ),
  )
  if (!configured && !dependsOn(manifest, 'prettier')) return undefined
  return resolveInstalled(root, 'prettier')
}

/** Reads a fixed number of files, however large the project is. `root` holds its package.json. */
export async function detectProject(root: string): Promise<Project> {
  enterPlugAndPlay(root)
  const files = diskFiles(root)
  const workspace = findWorkspace(root)
  const manifest = readManifest(files) ?? {}
  const layout = detectFramework(files, manifest)
  const { framework, sourceFolder, rootComponents } = layout

  const tsconfig = findTsconfig(root, sourceFolder)
  const typescript = tsconfig !== undefined && basename(tsconfig.path) !== 'jsconfig.json'
  // Without `verbatimModuleSyntax`, tsc turns imports into `require`, and `.ts` will do.
  const keepsImports =
    !typescript ||
    (resolvesLikeNode(tsconfig) && tsconfig.config.compilerOptions?.verbatimModuleSyntax === true)
  const moduleSuffix = framework === 'plain' && manifest.type !== 'module' && keepsImports
  const samples = readSamples(files, sourceFolder, rootComponents)
  const config = readConfig(files, { sourceFolder, typescript, moduleSuffix })

  return {
    ...layout,
    root,
    manifest,
    react: framework !== 'plain',
    native: framework === 'expo' || (framework === 'react' && dependsOn(manifest, 'react-native')),
    typescript,
    tsconfig: tsconfig && relative(root, tsconfig.path).replaceAll(sep, '/'),
    compilerOptions: tsconfig?.config.compilerOptions ?? {},
    moduleSuffix,
    style: detectCodeStyle(samples),
    kebabCase: detectKebabCase(files, sourceFolder, config.hooks),
    imports: detectImportStyle({ root, files, framework, typescript, tsconfig, samples }),
    prettier: findPrettier(root, files, manifest),
    linters: detectLinters(files, manifest, workspace),
    workspace,
    packageManager: await detectPackageManager(root),
    config,
  }
}
